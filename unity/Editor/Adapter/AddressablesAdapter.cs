using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.AddressableAssets;
using UnityEditor.AddressableAssets.Settings;
using UnityEngine;
using Object = UnityEngine.Object;
#if ADDRULES_SHARED_BUNDLE_GROUP
using UnityEditor.AddressableAssets.Build;
#endif

namespace Addrules
{
    /// <summary>No call posts an event of its own: one for each entry would freeze the Groups window.</summary>
    sealed class AddressablesAdapter : IAddressables
    {
        readonly IEditor editor;

        public AddressablesAdapter(IEditor editor)
        {
            this.editor = editor;
        }

        static AddressableAssetSettings Settings => AddressableAssetSettingsDefaultObject.Settings;

        public bool Exists => AddressableAssetSettingsDefaultObject.SettingsExists && Settings != null;

        /// <summary>Addressables' own test for this is internal, and so is the name of the preference.</summary>
        public bool BuildsContentWithPlayer =>
            Settings.BuildAddressablesWithPlayerBuild == AddressableAssetSettings.PlayerBuildOption.PreferencesValue
                ? EditorPrefs.GetBool("Addressables.BuildAddressablesWithPlayerBuild", true)
                : Settings.BuildAddressablesWithPlayerBuild == AddressableAssetSettings.PlayerBuildOption.BuildWithPlayer;

        IEnumerable<AddressableAssetGroup> Groups => Exists ? Settings.groups.Where(group => group != null) : new AddressableAssetGroup[0];
        IEnumerable<Object> Schemas => Groups.SelectMany(group => group.Schemas).Where(schema => schema != null);
        IEnumerable<Object> SettingsAssets => Exists ? SortSettings.Prepend<Object>(Settings) : new Object[0];

        public IEnumerable<string> SettingsPaths => PathsOf(SettingsAssets);
        public IEnumerable<string> GroupPaths => PathsOf(Groups);
        public IEnumerable<string> SchemaPaths => PathsOf(Schemas);
        public IEnumerable<string> UnsavedPaths => PathsOf(Schemas.Concat(Groups).Where(asset => EditorUtility.IsDirty(asset)));

        static IEnumerable<string> PathsOf(IEnumerable<Object> assets) =>
            assets.Select(asset => AssetDatabase.GetAssetPath(asset)).Where(path => !string.IsNullOrEmpty(path));

        public string PathOfGroup(string name) => PathsOf(Groups.Where(group => group.Name == name)).FirstOrDefault();

        /// <summary>Each group is asked, since FindAssetEntry knows of one entry only, and from a cache.</summary>
        List<AddressableAssetEntry> Held(string guid) => Groups.Select(group => group.GetAssetEntry(guid)).Where(entry => entry != null).ToList();

        public List<Entry> EntriesOf(string guid) =>
            Held(guid).ConvertAll(entry => new Entry { group = entry.parentGroup.Name, address = entry.address, labels = entry.labels.ToArray() });

        public string ValueOf(string schemaPath, string field)
        {
            using (var schema = new SerializedObject(AssetDatabase.LoadMainAssetAtPath(schemaPath)))
            {
                var property = schema.FindProperty(field);
                switch (property?.propertyType)
                {
                    case SerializedPropertyType.Boolean: return property.boolValue ? "1" : "0";
                    case SerializedPropertyType.Enum: return property.intValue.ToString(CultureInfo.InvariantCulture);
                    case SerializedPropertyType.Integer: return property.longValue.ToString(CultureInfo.InvariantCulture);
                    case SerializedPropertyType.String: return property.stringValue;
                    default: return null;
                }
            }
        }

        /// <summary>
        /// The group's own AddSchema saves every unsaved asset of the project. It also copies the schema, with a random GUID,
        /// unless the file has exactly the name that it expects.
        /// </summary>
        public void AddSchema(string groupPath, string schemaPath)
        {
            var group = AssetDatabase.LoadAssetAtPath<AddressableAssetGroup>(groupPath);
            var schema = AssetDatabase.LoadAssetAtPath<AddressableAssetGroupSchema>(schemaPath);
            if (group == null || schema == null || group.Schemas.Contains(schema)) return;
            group.Schemas.Add(schema);
            group.SetDirty(AddressableAssetSettings.ModificationEvent.GroupSchemaAdded, group, false, true);
        }

        public bool SetIncludeInBuild(string groupPath, bool value)
        {
#if ADDRULES_GROUP_INCLUDE_IN_BUILD
            var group = AssetDatabase.LoadAssetAtPath<AddressableAssetGroup>(groupPath);
            if (group == null) return false;
            group.IncludeInBuild = value;
            // The setter marks the group as changed only if it has a schema that builds.
            EditorUtility.SetDirty(group);
            return group.IncludeInBuild == value;
#else
            return false;
#endif
        }

        public void AddLabel(string label) => Settings.AddLabel(label, false);

        public void SetEntry(string guid, Entry wanted)
        {
            var entry = Held(guid).FirstOrDefault(held => held.parentGroup.Name == wanted.group) ?? PutInGroup(guid, Settings.FindGroup(wanted.group));
            entry.SetAddress(wanted.address, false);
            if (entry.labels.SequenceEqual(wanted.labels)) return;
            // Their order decides the bundle under "pack together by label".
            foreach (var label in entry.labels.Reverse().ToList()) entry.SetLabel(label, false, false, false);
            foreach (var label in wanted.labels) entry.SetLabel(label, true, false, false);
        }

        AddressableAssetEntry PutInGroup(string guid, AddressableAssetGroup group)
        {
            // CreateOrMoveEntry is only for a new entry: for one that exists, each call hashes both groups again.
            var entry = Held(guid).FirstOrDefault() ?? Settings.CreateOrMoveEntry(guid, group, false, false);
            if (entry == null) throw new RulesException($"Unity cannot make {AssetDatabase.GUIDToAssetPath(guid)} addressable. Add it to \"exclude\" in the rule that matches it.");
            // From 1.21.2, CreateOrMoveEntry may add nothing, and return a cached entry that the group has lost since.
            Settings.MoveEntry(entry, group, entry.ReadOnly, false);
            return entry;
        }

        public void RemoveEntries(string guid)
        {
            foreach (var entry in Held(guid)) entry.parentGroup.RemoveAssetEntry(entry, false);
        }

        public void AnnounceChanges() => Settings.SetDirty(AddressableAssetSettings.ModificationEvent.BatchModification, null, true, false);

        public void Save()
        {
            foreach (var asset in Schemas.Concat(Groups).Concat(SettingsAssets).ToList())
            {
                // Saving one asset may make a later one dirty, so we check each one just before we save it.
                if (!EditorUtility.IsDirty(asset)) continue;
                Checkout.Require(editor, PathsOf(new[] { asset }).ToArray());
                AssetDatabase.SaveAssetIfDirty(asset);
            }
        }

        public void AddGroups(IEnumerable<string> importPaths, IEnumerable<string> groupPaths)
        {
            var shared = SharedBundleGroup;
            editor.Import(importPaths);
            var added = groupPaths.Select(AssetDatabase.LoadAssetAtPath<AddressableAssetGroup>).Where(group => group != null).ToList();
            // Addressables lists an imported group by itself, though not always at once.
            Settings.groups.AddRange(added.Except(Settings.groups).ToList());
            PutOnTop(added);
            EditorUtility.SetDirty(Settings);
            // Saving sorts the groups, and does not update the index of the shared bundle group.
            Save();
            SharedBundleGroup = shared;
        }

#if ADDRULES_SHARED_BUNDLE_GROUP
        static AddressableAssetGroup SharedBundleGroup
        {
            get => Settings.SharedBundleSettings == SharedBundleSettings.CustomGroup
                ? Settings.groups.ElementAtOrDefault(Settings.SharedBundleSettingsCustomGroupIndex)
                : null;
            set
            {
                if (value == null || value == SharedBundleGroup) return;
                Settings.SharedBundleSettingsCustomGroupIndex = Settings.groups.IndexOf(value);
                EditorUtility.SetDirty(Settings);
            }
        }
#else
        static AddressableAssetGroup SharedBundleGroup { get; set; }
#endif

        /// <summary>The one public field of the sort settings, whose class only some versions have.</summary>
        [Serializable]
        sealed class Order
        {
            public string[] sortOrder = { };
        }

        static IEnumerable<Object> SortSettings =>
            new[] { "Assets/AddressableAssetsData", Path.GetDirectoryName(AssetDatabase.GetAssetPath(Settings)).Replace('\\', '/') }.Distinct()
                .Select(folder => AssetDatabase.LoadAssetAtPath<ScriptableObject>(folder + "/AddressableAssetGroupSortSettings.asset"))
                .Where(asset => asset != null);

        /// <summary>By name, as the Groups window would when it next opens.</summary>
        static void PutOnTop(List<AddressableAssetGroup> added)
        {
            var ids = added.OrderBy(group => group.Name.ToLowerInvariant(), StringComparer.Ordinal).Select(group => group.Guid);
            foreach (var asset in SortSettings)
            {
                var listed = JsonUtility.FromJson<Order>(JsonUtility.ToJson(asset)).sortOrder;
                JsonUtility.FromJsonOverwrite(JsonUtility.ToJson(new Order { sortOrder = ids.Except(listed).Concat(listed).ToArray() }), asset);
                EditorUtility.SetDirty(asset);
            }
        }
    }
}
