// Beside each type: its file in the public source, and the versions in which its members were read. See ../README.md.
using System;
using System.Collections.Generic;
using Model;
using Object = UnityEngine.Object;

namespace UnityEditor
{
    // Modules/AssetDatabase/Editor/ScriptBindings/AssetDatabase.bindings.cs: 2021.2.0a19, 6000.4.0a2.
    public enum AssetPathToGUIDOptions { IncludeRecentlyDeletedAssets = 0, OnlyExistingAssets = 1 }

    public sealed class AssetDatabase
    {
        public static string GUIDToAssetPath(string guid) => Assets.PathOf(guid);
        public static string AssetPathToGUID(string path) => Assets.GuidOf(path, true);
        public static string AssetPathToGUID(string path, AssetPathToGUIDOptions options) => Assets.GuidOf(path, options == 0);
        public static string GetAssetPath(Object assetObject) => assetObject.Path;
        public static Object LoadMainAssetAtPath(string assetPath) => Assets.Load(assetPath);
        public static T LoadAssetAtPath<T>(string assetPath) where T : Object => Assets.Load(assetPath) as T;
        public static void StartAssetEditing() => Assets.StartBatch();
        public static void StopAssetEditing() => Assets.EndBatch();
        public static void ImportAsset(string path) => Assets.Import(path);
        public static void Refresh() => Assets.Refresh();
        public static void SaveAssetIfDirty(Object obj) => Assets.Save(obj);
        public static bool IsAssetImportWorkerProcess() => false;
        // Seen only in excerpts of versions that could not be told.
        public static void ReleaseCachedFileHandles() { }
        public static bool MakeEditable(string[] paths, string prompt = null, List<string> outNotEditablePaths = null) =>
            Assets.CheckOut(paths, outNotEditablePaths);
    }

    // Not opened. The package uses no member of it: Unity calls OnPostprocessAllAssets by name.
    public class AssetPostprocessor { }

    // Editor/Mono/FileUtil.bindings.cs: 6000.4.0a2; the listing of 2021.3.36f1.
    public class FileUtil
    {
        public static string GetLogicalPath(string path) => path;
        public static string GetPhysicalPath(string path) => path;
    }

    // Editor/Mono/EditorApplication.cs: 6000.4.0a2.
    public enum PlayModeStateChange { EnteredEditMode, ExitingEditMode, EnteredPlayMode, ExitingPlayMode }

    public sealed class EditorApplication
    {
        public delegate void CallbackFunction();

        public static CallbackFunction update;
        public static event Action quitting { add => Domain.Quitting += value; remove => Domain.Quitting -= value; }
        public static event Action<PlayModeStateChange> playModeStateChanged { add => Domain.PlayMode += value; remove => Domain.PlayMode -= value; }

        // Editor/Mono/EditorApplication.bindings.cs: 2019.3.0b10.
        public static bool isPlayingOrWillChangePlaymode => Editor.IsPlaying;
        public static bool isCompiling => Editor.IsCompiling;
        public static bool isUpdating => false;
        public static double timeSinceStartup => Editor.Seconds;
    }

    // Editor/Mono/AssemblyReloadEvents.cs: 6000.1.0a5.
    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();

        public static event AssemblyReloadCallback beforeAssemblyReload { add => Domain.Unloading += value; remove => Domain.Unloading -= value; }
    }

    // Not found in the source. It has no members.
    [AttributeUsage(AttributeTargets.Class)]
    public class InitializeOnLoadAttribute : Attribute { }

    // Editor/Mono/EditorUtility.bindings.cs: 6000.5.0a5; 2018.2.0a1, which lacks IsDirty(Object).
    public class EditorUtility
    {
        public static void SetDirty(Object target) => target.Dirty = true;
        public static bool IsDirty(Object target) => target.Dirty;
        public static bool DisplayCancelableProgressBar(string title, string info, float progress) => Editor.ShowModalBar();
        public static void ClearProgressBar() => Editor.Record.bar = "";
        public static void OpenWithDefaultApp(string fileName) => Editor.Record.opened = fileName;
    }

    // Editor/Mono/Progress/Progress.bindings.cs: 2023.1.8f1.
    public static class Progress
    {
        [Flags]
        public enum Options { None = 0, Indefinite = 1 << 1 }

        public static int Start(string name, string description = null, Options options = Options.None, int parentId = -1)
        {
            Editor.Record.bar = "background";
            return 1;
        }

        public static void RegisterCancelCallback(int id, Func<bool> callback) => Editor.CancelTask = callback;

        public static int Remove(int id)
        {
            Editor.Record.bar = "";
            return -1;
        }
    }

    // Editor/Mono/EditorPrefs.bindings.cs: 2018.2.0a1.
    public sealed class EditorPrefs
    {
        public static string GetString(string key, string defaultValue) => Editor.Stored("user " + key, defaultValue);
        public static void SetString(string key, string value) => Editor.Store["user " + key] = value;
        public static bool GetBool(string key, bool defaultValue) => Editor.Stored("user " + key, defaultValue);
        public static void SetBool(string key, bool value) => Editor.Store["user " + key] = value;
    }

    // Not found in the source, so these two signatures are unchecked.
    public class SessionState
    {
        public static string GetString(string key, string defaultValue) => Editor.Stored("session " + key, defaultValue);
        public static void SetString(string key, string value) => Editor.Store["session " + key] = value;
    }

    // Editor/Mono/MenuItem.cs: 2023.3.0a4.
    [AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
    public sealed class MenuItem : Attribute
    {
        public string menuItem;
        public bool validate;

        public MenuItem(string itemName) : this(itemName, false) { }

        public MenuItem(string itemName, bool isValidateFunction)
        {
            menuItem = itemName;
            validate = isValidateFunction;
        }
    }

    // Seen only in excerpts of versions that could not be told.
    public sealed class Selection
    {
        public static string[] assetGUIDs => Editor.Selected;
    }

    // Editor/Mono/Settings/SettingsProvider.cs: 6000.5.0a5. The attribute was seen only in excerpts.
    public enum SettingsScope { User, Project }

    [AttributeUsage(AttributeTargets.Method)]
    public class SettingsProviderAttribute : Attribute { }

    public class SettingsProvider
    {
        public SettingsProvider(string path, SettingsScope scopes, IEnumerable<string> keywords = null) { }

        public Action<string> guiHandler { get; set; }
    }

    // Seen only in excerpts of versions that could not be told.
    public enum MessageType { None, Info, Warning, Error }

    public sealed class EditorGUILayout
    {
        public static string DelayedTextField(string label, string text, params UnityEngine.GUILayoutOption[] options) => Editor.Typed(label, text);
        public static bool Toggle(string label, bool value, params UnityEngine.GUILayoutOption[] options) => bool.Parse(Editor.Typed(label, value.ToString()));
        public static void HelpBox(string message, MessageType type) { }
    }
}

namespace UnityEngine
{
    public sealed class GUILayoutOption { }
}

namespace UnityEditor.Build
{
    // Editor/Mono/BuildPipeline/BuildPipelineInterfaces.cs: 2021.2.0a19; the listing of 2021.3.36f1.
    public abstract class BuildPlayerProcessor
    {
        public virtual int callbackOrder => 0;
        public abstract void PrepareForBuild(BuildPlayerContext buildPlayerContext);
    }

    // Editor/Mono/BuildPipeline/BuildPlayerContext.cs: 2021.2.0a19.
    public sealed class BuildPlayerContext { }

    // Editor/Mono/BuildPipeline/BuildFailedException.cs: commit 049c81d8, whose version could not be told.
    public class BuildFailedException : Exception
    {
        public BuildFailedException(string message) : base(message) { }
    }
}
