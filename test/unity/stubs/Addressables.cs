// Beside each type is its file in the public source. ../README.md lists the versions that it was checked against.
using System.Collections.Generic;
using System.Linq;
using Model;
using UnityEngine;

namespace UnityEditor.AddressableAssets
{
    // AddressableAssetSettingsDefaultObject.cs
    public class AddressableAssetSettingsDefaultObject : ScriptableObject
    {
        public static bool SettingsExists => Settings != null;
        public static Settings.AddressableAssetSettings Settings => Assets.Load(Groups.SettingsPath) as Settings.AddressableAssetSettings;
    }
}

namespace UnityEditor.AddressableAssets.Settings
{
    // AddressableAssetSettings.cs
    public partial class AddressableAssetSettings : ScriptableObject
    {
        public enum ModificationEvent { GroupSchemaAdded, BatchModification }
        public enum PlayerBuildOption { PreferencesValue, BuildWithPlayer, DoNotBuildWithPlayer }

        public PlayerBuildOption BuildAddressablesWithPlayerBuild { get; set; }
        public List<AddressableAssetGroup> groups { get; } = new List<AddressableAssetGroup>();
        public AddressableAssetGroup FindGroup(string groupName) => groups.Find(group => group?.Name == groupName);
        public void AddLabel(string label, bool postEvent = true) => ListLabel(label, postEvent);

        public AddressableAssetEntry CreateOrMoveEntry(string guid, AddressableAssetGroup targetParent, bool readOnly = false, bool postEvent = true) =>
            CreateOrMove(guid, targetParent, readOnly, postEvent);

        public void MoveEntry(AddressableAssetEntry entry, AddressableAssetGroup targetParent, bool readOnly = false, bool postEvent = true) =>
            Move(entry, targetParent, readOnly, postEvent);

        public void SetDirty(ModificationEvent modificationEvent, object eventData, bool postEvent, bool settingsModified = false) =>
            Changed(postEvent, settingsModified);

#if ADDRESSABLES_2
        public Build.SharedBundleSettings SharedBundleSettings { get; set; }
        public int SharedBundleSettingsCustomGroupIndex { get; set; }
#endif
    }

    // AddressableAssetGroup.cs
    public partial class AddressableAssetGroup : ScriptableObject
    {
        public virtual string Name { get; set; }
        public virtual string Guid => Id;
        public List<AddressableAssetGroupSchema> Schemas => Groups.IgnoresGroupEdits ? schemas.ToList() : schemas;
        public virtual AddressableAssetEntry GetAssetEntry(string guid) => Entries.TryGetValue(guid, out var entry) ? entry : null;
        public void RemoveAssetEntry(AddressableAssetEntry entry, bool postEvent = true) => Drop(entry, postEvent);

        public void SetDirty(AddressableAssetSettings.ModificationEvent modificationEvent, object eventData, bool postEvent, bool groupModified = false)
        {
            if (groupModified) Changed(postEvent, false);
        }

#if ADDRESSABLES_4
        public bool IncludeInBuild { get => IsIncluded; set => IsIncluded = Groups.IgnoresGroupEdits ? IsIncluded : value; }
#endif
    }

    // AddressableAssetGroupSchema.cs
    public partial class AddressableAssetGroupSchema : ScriptableObject { }

    // AddressableAssetEntry.cs
    public partial class AddressableAssetEntry
    {
        public AddressableAssetGroup parentGroup { get; set; }
        public string address => Address;
        public bool ReadOnly { get; set; }
#if ADDRESSABLES_3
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
    // SharedBundleSettings.cs
    public enum SharedBundleSettings { DefaultGroup, CustomGroup }
}
#endif
