// Beside each type: its file in the public source, and the versions in which its members were read. See ../README.md.
using Model;

namespace UnityEngine
{
    // Not opened. The package only passes it on, and compares it with null.
    public class Object
    {
        internal string Path;
        internal bool Dirty;

        internal virtual void Load(string text) { }
        internal virtual string Saved(string text) => text;
    }

    // Not opened. The package uses no member of it.
    public class ScriptableObject : Object { }

    // Seen only in an excerpt of a version that could not be told.
    public class Application
    {
        public static bool isBatchMode => Editor.IsBatchMode;
    }

    // Runtime/Export/Debug/Debug.bindings.cs: 6000.4.0a2.
    public class Debug
    {
        public static void Log(object message, Object context) => Editor.Log("info", message, context);
        public static void LogWarning(object message, Object context) => Editor.Log("warning", message, context);
        public static void LogError(object message, Object context) => Editor.Log("error", message, context);
    }

    // Modules/JSONSerialize/Public/JsonUtility.bindings.cs: 2018.2.0a1.
    public static class JsonUtility
    {
        public static string ToJson(object obj) => Json.Write(obj);
        public static T FromJson<T>(string json) => (T)Json.Read(json, typeof(T));
        public static void FromJsonOverwrite(string json, object objectToOverwrite) => Json.Read(json, objectToOverwrite.GetType(), objectToOverwrite);
    }
}
