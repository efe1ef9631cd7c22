// Beside each type is its file in the public source. ../README.md lists the versions that it was checked against.
using System;
using System.Collections.Generic;
using Model;
using Object = UnityEngine.Object;

namespace UnityEditor
{
    // SerializedObject.bindings.cs
    public class SerializedObject : IDisposable
    {
        readonly AddressableAssets.Settings.AddressableAssetGroupSchema schema;

        public SerializedObject(Object obj) { schema = (AddressableAssets.Settings.AddressableAssetGroupSchema)obj; }
        public SerializedProperty FindProperty(string propertyPath) => schema.Property(propertyPath);
        public void Dispose() { }
    }

    // SerializedProperty.bindings.cs
    public enum SerializedPropertyType { Integer = 0, Boolean = 1, String = 3, Enum = 7 }

    public class SerializedProperty
    {
        internal SerializedPropertyType Type;
        internal string Text;

        public SerializedPropertyType propertyType => Type;
        public int intValue => int.Parse(Text);
        public long longValue => long.Parse(Text);
        public bool boolValue => Text == "1";
        public string stringValue => Text;
    }

    // AssetDatabase.bindings.cs, AssetDatabase.cs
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
        public static void ReleaseCachedFileHandles() { }
        public static bool MakeEditable(string[] paths, string prompt = null, List<string> outNotEditablePaths = null) =>
            Assets.CheckOut(paths, outNotEditablePaths);
    }

    // AssetPostprocessor.cs. Unity calls OnPostprocessAllAssets by name.
    public class AssetPostprocessor { }

    // FileUtil.bindings.cs
    public class FileUtil
    {
        public static string GetLogicalPath(string path) => path;
        public static string GetPhysicalPath(string path) => path;
    }

    // EditorApplication.cs, EditorApplication.bindings.cs
    public enum PlayModeStateChange { EnteredEditMode, ExitingEditMode, EnteredPlayMode, ExitingPlayMode }

    public sealed class EditorApplication
    {
        public delegate void CallbackFunction();

        public static CallbackFunction update;
        public static event Action quitting { add => Domain.Quitting += value; remove => Domain.Quitting -= value; }
        public static event Action<PlayModeStateChange> playModeStateChanged { add => Domain.PlayMode += value; remove => Domain.PlayMode -= value; }

        public static bool isPlayingOrWillChangePlaymode => Editor.IsPlaying;
        public static bool isCompiling => Editor.IsCompiling;
        public static bool isUpdating => false;
        public static double timeSinceStartup => Editor.Seconds;
    }

    // AssemblyReloadEvents.cs
    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();

        public static event AssemblyReloadCallback beforeAssemblyReload { add => Domain.Unloading += value; remove => Domain.Unloading -= value; }
    }

    // EditorAssemblies.cs
    [AttributeUsage(AttributeTargets.Class)]
    public class InitializeOnLoadAttribute : Attribute { }

    // EditorUtility.bindings.cs, EditorUtility.cs
    public class EditorUtility
    {
        public static void SetDirty(Object target) => target.Dirty = true;
        public static bool IsDirty(Object target) => target.Dirty;
        public static bool DisplayCancelableProgressBar(string title, string info, float progress) => Editor.ShowModalBar();
        public static void ClearProgressBar() => Editor.Record.bar = "";
        public static void OpenWithDefaultApp(string fileName) => Editor.Record.opened = fileName;
    }

    // Progress.bindings.cs, Progress.cs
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

    // EditorPrefs.bindings.cs
    public sealed class EditorPrefs
    {
        public static string GetString(string key, string defaultValue) => Editor.Stored("user " + key, defaultValue);
        public static void SetString(string key, string value) => Editor.Store["user " + key] = value;
        public static bool GetBool(string key, bool defaultValue) => Editor.Stored("user " + key, defaultValue);
        public static void SetBool(string key, bool value) => Editor.Store["user " + key] = value;
    }

    // EditorGUIUtility.bindings.cs
    public class SessionState
    {
        public static string GetString(string key, string defaultValue) => Editor.Stored("session " + key, defaultValue);
        public static void SetString(string key, string value) => Editor.Store["session " + key] = value;
    }

    // MenuItem.cs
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

    // Selection.bindings.cs
    public sealed class Selection
    {
        public static string[] assetGUIDs => Editor.Selected;
    }

    // SettingsProvider.cs, SettingsProviderAttribute.cs
    public enum SettingsScope { User, Project }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class SettingsProviderAttribute : Attribute { }

    public class SettingsProvider
    {
        internal readonly SettingsScope Scope;

        public SettingsProvider(string path, SettingsScope scopes, IEnumerable<string> keywords = null) { Scope = scopes; }

        public Action<string> guiHandler { get; set; }
    }

    // EditorGUIUtility.bindings.cs
    public enum MessageType { None, Info, Warning, Error }

    // EditorGUILayout.cs, or EditorGUI.cs in 2021.3.0f1
    public sealed class EditorGUILayout
    {
        public static string DelayedTextField(string label, string text, params UnityEngine.GUILayoutOption[] options) => Editor.Typed(label, text);
        public static bool Toggle(string label, bool value, params UnityEngine.GUILayoutOption[] options) => bool.Parse(Editor.Typed(label, value.ToString()));
        public static void HelpBox(string message, MessageType type)
        {
            if (type == MessageType.Error) Editor.Record.errorOnPage = message;
        }
    }
}

namespace UnityEngine
{
    // GUILayoutOption.cs
    public sealed class GUILayoutOption { }
}

namespace UnityEditor.MPE
{
    // UMPE.bindings.cs
    public enum ProcessLevel { Undefined = 0, Main = 1, Secondary = 2 }

    public class ProcessService
    {
        public static ProcessLevel level => Editor.IsProfiler ? ProcessLevel.Secondary : ProcessLevel.Main;
    }
}

namespace UnityEditor.Build
{
    // BuildPipelineInterfaces.cs
    public abstract class BuildPlayerProcessor
    {
        public virtual int callbackOrder => 0;
        public abstract void PrepareForBuild(BuildPlayerContext buildPlayerContext);
    }

    // BuildPlayerContext.cs
    public sealed class BuildPlayerContext { }

    // BuildFailedException.cs
    public class BuildFailedException : Exception
    {
        public BuildFailedException(string message) : base(message) { }
    }
}
