using Model;

namespace UnityEngine
{
    //@Object
    public class Object
    {
        internal string Path;
        internal bool Dirty;

        internal virtual void Load(string text) { }
        internal virtual string Saved(string text) => text;
    }

    //@ScriptableObject
    public class ScriptableObject : Object { }

    //@Application
    public class Application
    {
        public static bool isBatchMode => Editor.IsBatchMode;
    }

    //@Debug
    public class Debug
    {
        public static void Log(object message, Object context) => Editor.Log("info", message, context);
        public static void LogWarning(object message, Object context) => Editor.Log("warning", message, context);
        public static void LogError(object message, Object context) => Editor.Log("error", message, context);
    }

    //@JsonUtility
    public static class JsonUtility
    {
        public static string ToJson(object obj) => Json.Write(obj);
        public static T FromJson<T>(string json) => (T)Json.Read(json, typeof(T));
    }
}
