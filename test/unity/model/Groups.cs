// How Addressables behaves behind the stubs.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using Model;
using UnityEditor.AddressableAssets;
using UnityEditor.AddressableAssets.Settings;

namespace Model
{
    sealed class SortSettings : UnityEngine.ScriptableObject
    {
        public string[] sortOrder;

        internal override void Load(string text) => sortOrder = Yaml.Texts(text, "sortOrder").ToArray();
        internal override string Saved(string text) => Yaml.WithList(text, "sortOrder", sortOrder);
    }

    static class Groups
    {
        public const string SettingsPath = "Assets/AddressableAssetsData/AddressableAssetSettings.asset";

#if ADDRESSABLES_1_21_2
        public static readonly bool HasLookup = true;
#else
        public static readonly bool HasLookup = false;
#endif
        /// <summary>A fault that no known version has: an entry is not added, and nothing says so.</summary>
        public static bool IgnoresNewEntries;
        /// <summary>Likewise: a group takes no new schema or Include in Build, and a changed schema is not read again.</summary>
        public static bool IgnoresGroupEdits;

        public static AddressableAssetSettings Settings => AddressableAssetSettingsDefaultObject.Settings;

        public static UnityEngine.Object ObjectFor(string text)
        {
            if (text.Contains("\n  m_GroupAssets:")) return new AddressableAssetSettings();
            if (text.Contains("\n  m_SerializeEntries:")) return new AddressableAssetGroup();
            if (text.Contains("\n  sortOrder:")) return new SortSettings();
            return text.Contains("\n  m_Group: ") ? new AddressableAssetGroupSchema() : null;
        }

        public static void AfterImport(List<string> imported, IEnumerable<string> deletedGuids)
        {
            if (Settings == null) return;
            foreach (var group in imported.Where(path => path.EndsWith(".asset")).Select(Assets.Load).OfType<AddressableAssetGroup>())
            {
                if (!Settings.groups.Contains(group))
                {
                    Settings.groups.Add(group);
                    Settings.Changed(true, true);
                }
                // An entry that the lookup finds in another group is taken for a duplicate.
                group.Entries.Values.Where(entry => Settings.Find(entry.Guid)?.parentGroup != group).ToList().ForEach(entry => group.Drop(entry, false));
            }
            foreach (var path in imported) Settings.Find(Assets.GuidOf(path, false));
            foreach (var entry in deletedGuids.Select(Settings.Find).Where(entry => entry != null)) entry.parentGroup.Drop(entry, true);
        }
    }
}

namespace UnityEditor.AddressableAssets.Settings
{
    public partial class AddressableAssetSettings
    {
        internal List<string> Labels;
        readonly Dictionary<string, AddressableAssetEntry> lookup = new Dictionary<string, AddressableAssetEntry>();
        string storedHash;
        int? currentHash, lookupHash;

        internal override void Load(string text)
        {
            // A stored hash of zero is worked out again, to the value that it had. Any other new hash ends the lookup.
            var stored = Yaml.Field(text, "Hash");
            if (stored.Trim('0') != "" && storedHash != (storedHash = stored)) lookup.Clear();
            var option = Yaml.Field(text, "m_BuildAddressablesWithPlayerBuild");
            BuildAddressablesWithPlayerBuild = option == "" ? PlayerBuildOption.DoNotBuildWithPlayer : (PlayerBuildOption)int.Parse(option);
            Labels = Yaml.Texts(text, "m_LabelNames");
            groups.Clear();
            groups.AddRange(Yaml.Guids(text, "m_GroupAssets").Select(guid => Assets.Load(Assets.PathOf(guid)) as AddressableAssetGroup));
#if ADDRESSABLES_2
            SharedBundleSettings = (Build.SharedBundleSettings)int.Parse("0" + Yaml.Field(text, "m_SharedBundleSettings"));
            SharedBundleSettingsCustomGroupIndex = int.Parse("0" + Yaml.Field(text, "m_SharedBundleSettingsCustomGroupIndex"));
#endif
        }

        /// <summary>A script reload keeps only what is serialized.</summary>
        internal void ForgetLookup()
        {
            lookup.Clear();
            currentHash = null;
            foreach (var group in groups.Where(group => group != null)) group.CachedHash = null;
        }

        internal override string Saved(string text)
        {
#if ADDRESSABLES_2
            groups.Sort((a, b) => string.CompareOrdinal(a?.Id, b?.Id));
            text = Yaml.WithField(text, "m_SharedBundleSettingsCustomGroupIndex", SharedBundleSettingsCustomGroupIndex);
#endif
            text = Yaml.WithList(text, "m_GroupAssets", groups.Select(group => Yaml.Reference(Assets.GuidOf(group?.Path ?? "", false))));
            return Yaml.WithList(text, "m_LabelNames", Labels.Select(Yaml.Quoted));
        }

        int CurrentHash => currentHash ?? (currentHash = groups.Aggregate(Labels.Count, (hash, group) => hash * 31 + (group?.CurrentHash ?? 0))).Value;

        /// <summary>From 1.21.2 the answers are cached until the hash changes, even if a group is read again from disk.</summary>
        internal AddressableAssetEntry Find(string guid)
        {
            if (lookup.Count > 0 && lookupHash != CurrentHash) lookup.Clear();
            if (lookup.TryGetValue(guid, out var cached) && cached.parentGroup != null) return cached;
            var entry = groups.Select(group => group?.GetAssetEntry(guid)).FirstOrDefault(found => found != null);
            if (entry == null || !Groups.HasLookup) return entry;
            lookupHash = CurrentHash;
            return lookup[guid] = entry;
        }

        internal void Changed(bool postEvent, bool settingsModified)
        {
            currentHash = null;
            Dirty |= settingsModified;
            if (postEvent) Editor.Record.events++;
        }

        void ListLabel(string label, bool postEvent)
        {
            if (!Labels.Contains(label)) Labels.Add(label);
            Changed(postEvent, true);
        }

        AddressableAssetEntry CreateOrMove(string guid, AddressableAssetGroup group, bool readOnly, bool postEvent)
        {
            if (group == null) return null;
            var entry = Find(guid);
            // The group is not asked whether it still holds the entry.
            if (Groups.HasLookup && entry?.parentGroup == group && entry.ReadOnly == readOnly && !postEvent) return entry;
            if (entry == null)
            {
                var path = Assets.PathOf(guid);
                var exists = Assets.GuidOf(path, false) == guid;
                entry = new AddressableAssetEntry { Guid = guid, Address = exists ? path : guid };
                readOnly |= !exists;
            }
            Move(entry, group, readOnly, postEvent);
            return entry;
        }

        void Move(AddressableAssetEntry entry, AddressableAssetGroup group, bool readOnly, bool postEvent)
        {
            if (group == null || entry == null) return;
            if (entry.parentGroup != group) entry.parentGroup?.Drop(entry, postEvent);
            if (!Groups.IgnoresNewEntries) group.Entries[entry.Guid] = entry;
            entry.parentGroup = group;
            entry.ReadOnly = readOnly;
            group.Changed(postEvent, true);
        }
    }

    public partial class AddressableAssetGroup
    {
        internal readonly Dictionary<string, AddressableAssetEntry> Entries = new Dictionary<string, AddressableAssetEntry>();
        internal string Id;
        List<AddressableAssetGroupSchema> schemas;
        internal bool IsIncluded = true;
        /// <summary>As read, with any that is there twice. It is made anew only after an entry comes or goes.</summary>
        List<AddressableAssetEntry> listed;
        /// <summary>An edit through the API resets it. Reading the file again does not.</summary>
        internal int? CachedHash;

        internal int CurrentHash
        {
            get
            {
                if (CachedHash != null) return CachedHash.Value;
                Editor.Record.entriesHashed += Entries.Count;
                CachedHash = Entries.Values.Aggregate(Name.GetHashCode(), (hash, entry) => hash * 31 + entry.CurrentHash);
                return CachedHash.Value;
            }
        }

        internal override void Load(string text)
        {
            Name = Yaml.Field(text, "m_GroupName");
            Id = Yaml.Field(text, "m_GUID");
            // A schema that is not imported yet is dropped.
            schemas = Yaml.Guids(text, "m_Schemas").Select(guid => Assets.Load(Assets.PathOf(guid))).OfType<AddressableAssetGroupSchema>().ToList();
#if ADDRESSABLES_4
            // The switch moves from the schema to the group on load. We assume the worst: that this is not saved by itself.
            IsIncluded = Yaml.Field(text, "m_IncludeInBuildMigrated") == "1"
                ? Yaml.Field(text, "m_IncludeInBuild") == "1"
                : schemas.All(schema => Yaml.Field(schema.Text, "m_IncludeInBuild") != "0");
#endif
            listed = Yaml.Items(text, "m_SerializeEntries").ConvertAll(item => AddressableAssetEntry.Parsed(item, this));
            Entries.Clear();
            foreach (var entry in listed.Where(other => !Entries.ContainsKey(other.Guid))) Entries[entry.Guid] = entry;
        }

        internal override string Saved(string text)
        {
            IEnumerable<AddressableAssetEntry> entries = listed ?? Entries.Values.ToList();
#if ADDRESSABLES_2
            entries = entries.OrderBy(entry => entry.Guid, StringComparer.Ordinal);
            schemas.Sort((a, b) => string.CompareOrdinal(a.Path, b.Path));
#endif
#if ADDRESSABLES_4
            if (!text.Contains("m_IncludeInBuildMigrated")) text += "  m_IncludeInBuild: 1\n  m_IncludeInBuildMigrated: 1\n";
            text = Yaml.WithField(text, "m_IncludeInBuild", IsIncluded ? 1 : 0);
#endif
            text = Yaml.WithList(text, "m_SerializeEntries", entries.Select(entry => entry.Text).ToList());
            return Yaml.WithList(text, "m_Schemas", schemas.Select(schema => Yaml.Reference(Assets.GuidOf(schema.Path, true))));
        }

        internal void Drop(AddressableAssetEntry entry, bool postEvent)
        {
            Entries.Remove(entry.Guid);
            entry.parentGroup = null;
            Changed(postEvent, true);
        }

        internal void Changed(bool postEvent, bool membership)
        {
            Dirty = true;
            CachedHash = null;
            if (membership) listed = null;
            Groups.Settings.Changed(postEvent, false);
        }
    }

    public partial class AddressableAssetGroupSchema
    {
        /// <summary>The schema as it is in memory.</summary>
        internal string Text;

        internal override void Load(string text) => Text = Groups.IgnoresGroupEdits ? Text ?? text : text;
        internal override string Saved(string text) => Text;

        /// <summary>An edit in the Inspector. It does not make the group dirty.</summary>
        internal void Set(string field, string value)
        {
            Text = Yaml.WithField(Text, field, value);
            Dirty = true;
        }

        /// <summary>The model has no classes for schemas, so a field's name decides its type.</summary>
        internal SerializedProperty Property(string path)
        {
            var found = Regex.Match(Text, $@"(?m)^  {path.Replace(".", @":\n    ")}: (.*)");
            var type = path.EndsWith(".m_Id") ? SerializedPropertyType.String
                : Regex.IsMatch(path, "Mode|Naming|Compression") ? SerializedPropertyType.Enum
                : Regex.IsMatch(path, "^m_(Include|Use|Static)") ? SerializedPropertyType.Boolean
                : SerializedPropertyType.Integer;
            return found.Success ? new SerializedProperty { Type = type, Text = found.Groups[1].Value } : null;
        }
    }

    public partial class AddressableAssetEntry
    {
        internal string Guid, Address;

        internal int CurrentHash => labels.Aggregate(Guid.GetHashCode() ^ Address.GetHashCode(), (hash, label) => hash * 31 + label.GetHashCode());

        internal static AddressableAssetEntry Parsed(string text, AddressableAssetGroup group)
        {
            var entry = new AddressableAssetEntry { Guid = Yaml.Field(text, "m_GUID"), Address = Yaml.Field(text, "m_Address"), parentGroup = group };
            entry.ReadOnly = Yaml.Field(text, "m_ReadOnly") == "1";
            entry.labels.UnionWith(Yaml.Texts(text, "m_SerializedLabels"));
            return entry;
        }

        internal string Text =>
            $"m_GUID: {Guid}\n    m_Address: {Yaml.Quoted(Address)}\n    m_ReadOnly: {(ReadOnly ? 1 : 0)}\n" +
#if ADDRESSABLES_2
            Yaml.List("    ", "m_SerializedLabels", labels.OrderBy(label => label, StringComparer.Ordinal).Select(Yaml.Quoted)) +
            "    FlaggedDuringContentUpdateRestriction: 0\n";
#else
            Yaml.List("    ", "m_SerializedLabels", labels.Select(Yaml.Quoted));
#endif

        bool Edit(bool differs, bool postEvent)
        {
            if (differs) parentGroup?.Changed(postEvent, false);
            return differs;
        }
    }
}
