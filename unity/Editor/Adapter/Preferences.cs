using UnityEditor;

namespace Addrules
{
    /// <summary>The settings of this user on this machine.</summary>
    static class Preferences
    {
        const string EngineKey = "Addrules.Engine";
        const string OnImportKey = "Addrules.ApplyOnImport";

        public static string Engine => EditorPrefs.GetString(EngineKey, "");
        public static bool AppliesOnImport => EditorPrefs.GetBool(OnImportKey, true);

        [SettingsProvider]
        static SettingsProvider CreatePage() =>
            new SettingsProvider("Preferences/" + EditorAdapter.Title, SettingsScope.User) { guiHandler = search => Draw() };

        static void Draw()
        {
            var engine = EditorGUILayout.DelayedTextField("Path of addrules", Engine);
            EditorGUILayout.HelpBox("The path of the addrules program, or of addrules.js. Leave it empty to find addrules automatically.", MessageType.None);
            var onImport = EditorGUILayout.Toggle("Apply on import", AppliesOnImport);
            EditorGUILayout.HelpBox("When this is off, the rules are applied only when you press Play, start a build or choose a menu command.", MessageType.None);
            if (engine == Engine && onImport == AppliesOnImport) return;
            EditorPrefs.SetString(EngineKey, engine);
            EditorPrefs.SetBool(OnImportKey, onImport);
            Hooks.Coordinator.Interrupt();
            Hooks.Coordinator.TryAgain();
        }
    }
}
