// The Core folder uses Unity only through these interfaces. The Adapter folder implements them.
using System.Collections.Generic;

namespace Addrules
{
    enum Severity { Info, Warning, Error }

    /// <summary>A "file" is relative to the project's folder. A "path" is what Unity calls the asset.</summary>
    interface IEditor
    {
        string ProjectFolder { get; }
        string PackageFolder { get; }
        string EngineSetting { get; }
        /// <summary>Whether a run that nobody asked for may start or end now.</summary>
        bool AllowsBackgroundWork { get; }
        /// <summary>Unity is compiling or importing.</summary>
        bool IsBusy { get; }
        /// <summary>Also true while Play is about to start.</summary>
        bool IsPlaying { get; }
        /// <summary>Since the editor started.</summary>
        double Seconds { get; }
        /// <summary>Kept across domain reloads, until the editor quits. Empty at first.</summary>
        string SessionText { get; set; }

        string ToJson(object value, bool indented = false);
        T FromJson<T>(string text);
        void Log(Severity severity, string message, string assetPath = null);
        /// <summary>Returns false once the user has cancelled. A modal bar is for while the main thread is busy.</summary>
        bool ShowProgress(bool modal, string text, float share);
        void HideProgress();

        string PathOfFile(string file);
        string FileOfPath(string path);
        bool HasAsset(string guid);
        /// <summary>Checks the files out. Returns those for which that failed.</summary>
        IList<string> MakeEditable(string[] paths);
        void Import(IEnumerable<string> paths);
        void Refresh();
    }

    /// <summary>The groups as the editor has them in memory.</summary>
    interface IAddressables
    {
        bool Exists { get; }
        /// <summary>Whether a player build also builds the content.</summary>
        bool BuildsContentWithPlayer { get; }
        /// <summary>The assets that list groups and labels: the settings, then any sort settings.</summary>
        IEnumerable<string> SettingsPaths { get; }
        IEnumerable<string> GroupPaths { get; }
        IEnumerable<string> SchemaPaths { get; }
        /// <summary>The groups and schemas that have unsaved edits.</summary>
        IEnumerable<string> UnsavedPaths { get; }
        /// <summary>Null if there is no such group.</summary>
        string PathOfGroup(string name);
        List<Entry> EntriesOf(string guid);
        /// <summary>A field of a schema, as its file would spell it. Null if Unity has no such number, switch or text.</summary>
        string ValueOf(string schemaPath, string field);

        /// <summary>Imports the paths, and lists those of them that are new groups.</summary>
        void AddGroups(IEnumerable<string> importPaths, IEnumerable<string> groupPaths);
        /// <summary>Lists an imported schema in its group.</summary>
        void AddSchema(string groupPath, string schemaPath);
        /// <summary>For Addressables 4.0 and later. Returns whether the group has the value now.</summary>
        bool SetIncludeInBuild(string groupPath, bool value);
        void AddLabel(string label);
        void SetEntry(string guid, Entry entry);
        void RemoveEntries(string guid);
        /// <summary>Tells the editor's windows, once for all changes.</summary>
        void AnnounceChanges();
        /// <summary>Checks out and saves the dirty Addressables assets, and no others.</summary>
        void Save();
    }
}
