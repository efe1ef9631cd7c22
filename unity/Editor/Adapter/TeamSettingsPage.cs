using UnityEditor;

namespace Addrules
{
    /// <summary>Project Settings > Addressable Rules.</summary>
    static class TeamSettingsPage
    {
        [SettingsProvider]
        static SettingsProvider CreatePage() =>
            new SettingsProvider("Project/" + EditorAdapter.Title, SettingsScope.Project) { guiHandler = search => Draw() };

        static void Draw()
        {
            TeamSettings saved;
            try { saved = TeamSettings.Read(Hooks.Editor); }
            catch (RulesException error)
            {
                EditorGUILayout.HelpBox(error.Message, MessageType.Error);
                return;
            }

            var shown = new TeamSettings();
            EditorGUILayout.HelpBox($"These settings are for the whole team. After you change one, commit {TeamSettings.FileName}.", MessageType.Info);
            shown.applyOnImport = EditorGUILayout.Toggle("Apply on import", saved.applyOnImport);
            EditorGUILayout.HelpBox("When this is off, imported assets wait until the rules are next applied. Each person can also turn it off in Preferences.", MessageType.None);
            shown.applyBeforeBuild = EditorGUILayout.Toggle("Apply before a build", saved.applyBeforeBuild);
            EditorGUILayout.HelpBox("When this is off, a player build uses the groups as they are, and this package never fails it.", MessageType.None);
            shown.enginePath = EditorGUILayout.DelayedTextField("Path of addrules", saved.enginePath);
            EditorGUILayout.HelpBox("The addrules program or addrules.js, starting from the project's folder. Leave it empty to find addrules automatically. A path in Preferences comes first.", MessageType.None);
            if (Hooks.Editor.ToJson(shown) == Hooks.Editor.ToJson(saved)) return;

            try { shown.Save(Hooks.Editor); }
            catch (RulesException error) { Hooks.Editor.Log(Severity.Error, $"The setting was not changed. {error.Message}"); }
            Hooks.Coordinator.Interrupt();
            Hooks.Coordinator.TryAgain();
        }
    }
}
