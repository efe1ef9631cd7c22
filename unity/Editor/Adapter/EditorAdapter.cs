using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Addrules
{
    sealed class EditorAdapter : IEditor
    {
        public const string Title = "Addressable Rules";
        const string SessionKey = "Addrules.Session";

        int? task;
        bool isModal, isCancelled;

        /// <summary>Unity keeps the working folder there.</summary>
        public string ProjectFolder { get; } = Directory.GetCurrentDirectory();
        public string PackageFolder =>
            Path.GetDirectoryName(Path.Combine(ProjectFolder, FileOfPath("Packages/com.addressable-rules.editor/package.json")));
        public string EngineSetting => Preferences.Engine;
        public bool IsBusy => EditorApplication.isCompiling || EditorApplication.isUpdating;
        public bool IsPlaying => EditorApplication.isPlayingOrWillChangePlaymode;
        public double Seconds => EditorApplication.timeSinceStartup;

        /// <summary>Not in play mode, where a new keys file would recompile the running game.</summary>
        public bool AllowsBackgroundWork => Preferences.AppliesOnImport && !IsBusy && !IsPlaying;

        public string SessionText
        {
            get => SessionState.GetString(SessionKey, "");
            set => SessionState.SetString(SessionKey, value);
        }

        public string ToJson(object value, bool indented = false) => JsonUtility.ToJson(value, indented);
        public T FromJson<T>(string text) => JsonUtility.FromJson<T>(text);

        public void Log(Severity severity, string message, string assetPath = null)
        {
            var context = string.IsNullOrEmpty(assetPath) ? null : AssetDatabase.LoadMainAssetAtPath(assetPath);
            var text = $"{Title}: {message}";
            if (severity == Severity.Error) Debug.LogError(text, context);
            else if (severity == Severity.Warning) Debug.LogWarning(text, context);
            else Debug.Log(text, context);
        }

        public bool ShowProgress(bool modal, string text, float share)
        {
            isModal |= modal;
            if (modal) return !EditorUtility.DisplayCancelableProgressBar(Title, text, share);
            if (task == null)
            {
                task = Progress.Start(Title, text, Progress.Options.Indefinite);
                Progress.RegisterCancelCallback(task.Value, () => isCancelled = true);
            }
            return !isCancelled;
        }

        public void HideProgress()
        {
            if (isModal) EditorUtility.ClearProgressBar();
            if (task != null) Progress.Remove(task.Value);
            task = null;
            isModal = isCancelled = false;
        }

        public string PathOfFile(string file) => FileUtil.GetLogicalPath(file);
        public string FileOfPath(string path) => FileUtil.GetPhysicalPath(path);

        /// <summary>Unity still gives the path of an asset that was deleted a moment ago.</summary>
        public bool HasAsset(string guid) =>
            AssetDatabase.AssetPathToGUID(AssetDatabase.GUIDToAssetPath(guid), AssetPathToGUIDOptions.OnlyExistingAssets) == guid;

        public IList<string> MakeEditable(string[] paths)
        {
            var refused = new List<string>();
            // A studio's pre-checkout callback refuses without naming a file.
            if (paths.Length > 0 && !AssetDatabase.MakeEditable(paths, null, refused) && refused.Count == 0) return paths;
            // Windows cannot replace a file that Unity holds open.
            AssetDatabase.ReleaseCachedFileHandles();
            return refused;
        }

        public void Refresh() => AssetDatabase.Refresh();

        /// <summary>In one batch, since a group and its schemas refer to each other.</summary>
        public void Import(IEnumerable<string> paths)
        {
            if (!paths.Any()) return;
            AssetDatabase.StartAssetEditing();
            try { foreach (var path in paths) AssetDatabase.ImportAsset(path); }
            finally { AssetDatabase.StopAssetEditing(); }
        }
    }
}
