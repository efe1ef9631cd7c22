// How Addressables behaves behind the stubs.
using System;
using System.Collections.Generic;
using System.Linq;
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
        string hash;

        internal override void Load(string text)
        {
            // The lookup lives as long as the hash stays, and zero is worked out to the value that it had.
            var stored = Yaml.Field(text, "Hash");
            if (stored.Trim('0') != "" && hash != (hash = stored)) lookup.Clear();
            Labels = Yaml.Texts(text, "m_LabelNames");
            groups.Clear();
            groups.AddRange(Yaml.Guids(text, "m_GroupAssets").Select(guid => Assets.Load(Assets.PathOf(guid)) as AddressableAssetGroup));
#if ADDRESSABLES_2
            SharedBundleSettings = (Build.SharedBundleSettings)int.Parse("0" + Yaml.Field(text, "m_SharedBundleSettings"));
            SharedBundleSettingsCustomGroupIndex = int.Parse("0" + Yaml.Field(text, "m_SharedBundleSettingsCustomGroupIndex"));
#endif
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

        internal AddressableAssetEntry Find(string guid)
        {
            if (lookup.TryGetValue(guid, out var entry)) return entry;
            entry = groups.Select(group => group?.GetAssetEntry(guid)).FirstOrDefault(own => own != null);
            return entry == null ? null : lookup[guid] = entry;
        }

        internal void Changed(bool postEvent, bool settingsModified)
        {
            lookup.Clear();
            Dirty |= settingsModified;
            if (postEvent) Editor.Record.events++;
        }

        void ListLabel(string label, bool postEvent)
        {
            if (!Labels.Contains(label)) Labels.Add(label);
            Changed(postEvent, true);
        }

        AddressableAssetEntry Place(string guid, AddressableAssetGroup group, bool postEvent)
        {
            if (group == null) return null;
            var path = Assets.PathOf(guid);
            var exists = Assets.GuidOf(path, false) == guid;
            var entry = Find(guid) ?? new AddressableAssetEntry { Guid = guid, Address = exists ? path : guid, IsReadOnly = !exists };
            entry.parentGroup?.Drop(entry, postEvent);
            group.Entries[guid] = entry;
            entry.parentGroup = group;
            group.Changed(postEvent, true);
            return entry;
        }
    }

    public partial class AddressableAssetGroup
    {
        internal readonly Dictionary<string, AddressableAssetEntry> Entries = new Dictionary<string, AddressableAssetEntry>();
        internal string Id;
        List<string> SchemaGuids;
        /// <summary>As read, with any that is there twice. It is made anew only after an entry comes or goes.</summary>
        List<AddressableAssetEntry> listed;

        internal override void Load(string text)
        {
            Name = Yaml.Field(text, "m_GroupName");
            Id = Yaml.Field(text, "m_GUID");
            // A schema that is not imported yet is dropped.
            SchemaGuids = Yaml.Guids(text, "m_Schemas").FindAll(guid => Assets.PathOf(guid) != "");
            listed = Yaml.Items(text, "m_SerializeEntries").ConvertAll(item => AddressableAssetEntry.Parsed(item, this));
            Entries.Clear();
            foreach (var entry in listed.Where(own => !Entries.ContainsKey(own.Guid))) Entries[entry.Guid] = entry;
        }

        internal override string Saved(string text)
        {
            IEnumerable<AddressableAssetEntry> entries = listed ?? Entries.Values.ToList();
#if ADDRESSABLES_2
            entries = entries.OrderBy(entry => entry.Guid, StringComparer.Ordinal);
#endif
            text = Yaml.WithList(text, "m_SerializeEntries", entries.Select(entry => entry.Text).ToList());
            return Yaml.WithList(text, "m_Schemas", SchemaGuids.Select(Yaml.Reference));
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
            if (membership) listed = null;
            Groups.Settings.Changed(postEvent, false);
        }
    }

    public partial class AddressableAssetEntry
    {
        internal string Guid, Address;
        internal bool IsReadOnly;

        internal static AddressableAssetEntry Parsed(string text, AddressableAssetGroup group)
        {
            var entry = new AddressableAssetEntry { Guid = Yaml.Field(text, "m_GUID"), Address = Yaml.Field(text, "m_Address"), parentGroup = group };
            entry.IsReadOnly = Yaml.Field(text, "m_ReadOnly") == "1";
            entry.labels.UnionWith(Yaml.Texts(text, "m_SerializedLabels"));
            return entry;
        }

        internal string Text =>
            $"m_GUID: {Guid}\n    m_Address: {Yaml.Quoted(Address)}\n    m_ReadOnly: {(IsReadOnly ? 1 : 0)}\n" +
#if ADDRESSABLES_2
            Yaml.List("    ", "m_SerializedLabels", labels.OrderBy(label => label, StringComparer.Ordinal).Select(Yaml.Quoted)) +
            "    FlaggedDuringContentUpdateRestriction: 0\n";
#else
            Yaml.List("    ", "m_SerializedLabels", labels.Select(Yaml.Quoted));
#endif

        bool Edit(bool differs, bool postEvent)
        {
            if (differs) parentGroup.Changed(postEvent, false);
            return differs;
        }
    }
}
