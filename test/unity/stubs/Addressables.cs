// Beside each type: its file in the public source, and the versions in which its members were read. See ../README.md.
using System.Collections.Generic;
using System.Linq;
using Model;
using UnityEngine;

namespace UnityEditor.AddressableAssets
{
    // Editor/AddressableAssetSettingsDefaultObject.cs: commit 2c825ee0, whose version was not looked up.
    public class AddressableAssetSettingsDefaultObject : ScriptableObject
    {
        public static bool SettingsExists => Settings != null;
        public static Settings.AddressableAssetSettings Settings => Assets.Load(Groups.SettingsPath) as Settings.AddressableAssetSettings;
    }
}

namespace UnityEditor.AddressableAssets.Settings
{
    // Editor/Settings/AddressableAssetSettings.cs: CreateOrMoveEntry and SetDirty in 1.19.6 and 4.1.0, FindGroup in
    // 1.19.6, groups in 2.0.8. AddLabel was seen as 1.19.6 and 4.1.0 call it.
    public partial class AddressableAssetSettings : ScriptableObject
    {
        public enum ModificationEvent { BatchModification }

        public List<AddressableAssetGroup> groups { get; } = new List<AddressableAssetGroup>();
        public AddressableAssetGroup FindGroup(string groupName) => groups.Find(group => group?.Name == groupName);
        public void AddLabel(string label, bool postEvent = true) => ListLabel(label, postEvent);

        public AddressableAssetEntry CreateOrMoveEntry(string guid, AddressableAssetGroup targetParent, bool readOnly = false, bool postEvent = true) =>
            Place(guid, targetParent, postEvent);

        public void SetDirty(ModificationEvent modificationEvent, object eventData, bool postEvent, bool settingsModified = false) =>
            Changed(postEvent, settingsModified);

#if ADDRESSABLES_2
        // 2.0.8, 4.1.0.
        public Build.SharedBundleSettings SharedBundleSettings { get; set; }
        public int SharedBundleSettingsCustomGroupIndex { get; set; }
#endif
    }

    // Editor/Settings/AddressableAssetGroup.cs: 1.19.6; the two methods also in 2.0.8 and 4.1.0.
    public partial class AddressableAssetGroup : ScriptableObject
    {
        public virtual string Name { get; set; }
        public virtual string Guid => Id;
        public List<AddressableAssetGroupSchema> Schemas => SchemaGuids.Select(guid => Assets.Load(Assets.PathOf(guid)) as AddressableAssetGroupSchema).ToList();
        public virtual AddressableAssetEntry GetAssetEntry(string guid) => Entries.TryGetValue(guid, out var entry) ? entry : null;
        public void RemoveAssetEntry(AddressableAssetEntry entry, bool postEvent = true) => Drop(entry, postEvent);
    }

    // Editor/Settings/AddressableAssetGroupSchema.cs: not opened. The package only saves it.
    public class AddressableAssetGroupSchema : ScriptableObject { }

    // Editor/Settings/AddressableAssetEntry.cs: 1.19.6, 4.1.0.
    public partial class AddressableAssetEntry
    {
        public AddressableAssetGroup parentGroup { get; set; }
        public string address => Address;
#if ADDRESSABLES_4
        public ISet<string> labels { get; } = new SortedSet<string>();
#else
        public HashSet<string> labels { get; } = new HashSet<string>();
#endif
        public void SetAddress(string addr, bool postEvent = true) => Edit(Address != (Address = addr), postEvent);
        public bool SetLabel(string label, bool enable, bool force = false, bool postEvent = true) => Edit(enable ? labels.Add(label) : labels.Remove(label), postEvent);
    }
}

#if ADDRESSABLES_2
namespace UnityEditor.AddressableAssets.Build
{
    // Editor/Build/SharedBundleSettings.cs: an excerpt, and its use in 2.0.8 and 4.1.0.
    public enum SharedBundleSettings { DefaultGroup, CustomGroup }
}
#endif
