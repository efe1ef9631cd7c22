// Beside each type is its file in the public source. ../README.md lists the versions that it was checked against.
using Model;

namespace UnityEngine
{
    // UnityEngineObject.bindings.cs
    public class Object
    {
        internal string Path;
        internal bool Dirty;

        internal virtual void Load(string text) { }
        internal virtual string Saved(string text) => text;
    }

    // ScriptableObject.bindings.cs
    public class ScriptableObject : Object { }

    // Application.bindings.cs
    public class Application
    {
        public static bool isBatchMode => Editor.IsBatchMode;
        public static void OpenURL(string url) => Editor.Record.opened = url;
    }

    // Debug.bindings.cs
    public class Debug
    {
        public static void Log(object message, Object context) => Editor.Log("info", message, context);
        public static void LogWarning(object message, Object context) => Editor.Log("warning", message, context);
        public static void LogError(object message, Object context) => Editor.Log("error", message, context);
    }

    // JsonUtility.bindings.cs
    public static class JsonUtility
    {
        public static string ToJson(object obj) => Json.Write(obj);
        public static string ToJson(object obj, bool prettyPrint) => prettyPrint ? Json.WriteIndented(obj) : Json.Write(obj);
        public static T FromJson<T>(string json) => (T)Json.Read(json, typeof(T));
        public static void FromJsonOverwrite(string json, object objectToOverwrite) => Json.Read(json, objectToOverwrite.GetType(), objectToOverwrite);
    }
}
