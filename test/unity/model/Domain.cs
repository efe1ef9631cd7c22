using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using UnityEditor;
using UnityEditor.Build;

namespace Model
{
    /// <summary>The package's code. It is found by its attributes, as in Unity, and a reload gives it fresh statics.</summary>
    static class Domain
    {
        public static Action Quitting;
        public static Action<PlayModeStateChange> PlayMode;
        public static AssemblyReloadEvents.AssemblyReloadCallback Unloading;
        public static string File;
        static Type[] types = { };

        public static bool IsLoaded => types.Length > 0;

        static IEnumerable<MethodInfo> Methods => types.SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic));

        public static IEnumerable<MethodInfo> With<T>(Func<T, bool> test) where T : Attribute => Methods.Where(method => method.GetCustomAttributes<T>().Any(test));

        public static IEnumerable<BuildPlayerProcessor> BuildProcessors =>
            types.Where(type => type.IsSubclassOf(typeof(BuildPlayerProcessor))).Select(type => (BuildPlayerProcessor)Activator.CreateInstance(type));

        public static void Reload()
        {
            Unloading?.Invoke();
            Quitting = null;
            PlayMode = null;
            Unloading = null;
            EditorApplication.update = null;
            Editor.IsCompiling = false;
            Groups.Settings?.ForgetLookup();
            if (File != "") Load();
            // Addressables subscribes from an InitializeOnLoadMethod, and those run after the InitializeOnLoad classes.
            PlayMode += change => Editor.Record.entries = Editor.Entries();
        }

        static void Load()
        {
            var old = types;
            types = Assembly.Load(System.IO.File.ReadAllBytes(File)).GetTypes();
            if (old.Intersect(types).Any()) throw new InvalidDataException("The runtime gave the old assembly back, so the statics are not fresh.");
            Editor.Record.loads++;
            foreach (var type in types.Where(member => member.IsDefined(typeof(InitializeOnLoadAttribute)))) RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        public static void Postprocess(params string[][] lists)
        {
            foreach (var method in Methods.Where(member => member.Name == "OnPostprocessAllAssets" && member.DeclaringType.IsSubclassOf(typeof(AssetPostprocessor))))
                Call(method, lists.Cast<object>().ToArray());
        }

        /// <summary>Such as "AddressableRules.Check".</summary>
        public static MethodInfo Named(string name) => Methods.Single(method => method.IsPublic && $"{method.DeclaringType.FullName}.{method.Name}" == name);

        public static object Call(MethodInfo method, params object[] arguments) => method.Invoke(null, arguments);
    }
}
