using System;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Addrules
{
    static class Menus
    {
        const string ApplyItem = "Assets/Apply Addressable Rules";
        const string ExplainItem = "Assets/Explain Addressable Rule";
        const string Tools = "Tools/" + EditorAdapter.Title + "/";
        /// <summary>Each asset needs a separate run of addrules.</summary>
        const int MostExplained = 10;

        static string[] Selected => Selection.assetGUIDs.Select(guid => AssetDatabase.GUIDToAssetPath(guid)).ToArray();

        [MenuItem(ApplyItem, true)]
        [MenuItem(ExplainItem, true)]
        static bool HasSelection() => Selection.assetGUIDs.Length > 0;

        [MenuItem(ApplyItem)]
        static void ApplySelected() => Apply(Selected);

        [MenuItem(Tools + "Edit Rules")]
        static void EditRules() => Guarded(() => Application.OpenURL(RuleEditor.FindOrStart(Hooks.Editor, Hooks.Coordinator)));

        [MenuItem(Tools + "Apply All")]
        static void ApplyAll() => Apply();

        [MenuItem(Tools + "Check")]
        static void Check() => Guarded(AddressableRules.Check);

        [MenuItem(ExplainItem)]
        static void Explain() => Guarded(() =>
        {
            foreach (var path in Selected.Take(MostExplained))
                Hooks.Editor.Log(Severity.Info, Hooks.Coordinator.Ask("explain", path).Output(), path);
            if (Selected.Length > MostExplained) Hooks.Editor.Log(Severity.Info, $"Only the first {MostExplained} selected assets were explained. Select the others, and choose the command again.");
        });

        [MenuItem(Tools + "Report")]
        static void Report() => Guarded(() =>
        {
            var page = Path.Combine(Hooks.Editor.ProjectFolder, "Library", "addrules", "report.html");
            Hooks.Coordinator.Ask("report", "--out", page).Output();
            EditorUtility.OpenWithDefaultApp(page);
        });

        static void Apply(params string[] paths) => Guarded(() =>
        {
            AddressableRules.Apply(paths);
            Hooks.Editor.Log(Severity.Info, "The rules were applied.");
        });

        static void Guarded(Action action)
        {
            try { action(); }
            catch (RulesException error) { Hooks.Editor.Log(error.IsTemporary ? Severity.Warning : Severity.Error, error.Message); }
        }
    }
}
