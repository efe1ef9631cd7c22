using System;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.Build;
using UnityEditor.MPE;
using UnityEngine;

namespace Addrules
{
    /// <summary>Passes the editor's events on.</summary>
    [InitializeOnLoad]
    static class Hooks
    {
        public static readonly IEditor Editor = new EditorAdapter();
        public static readonly IAddressables Addressables = new AddressablesAdapter(Editor);
        static Coordinator coordinator;

        public static Coordinator Coordinator => coordinator ?? (coordinator = new Coordinator(Editor, Addressables));

        /// <summary>
        /// An import worker, the standalone Profiler, a virtual player of Multiplayer Play Mode and a ParrelSync clone
        /// share Assets with the main editor, and only that one may change the groups.
        /// </summary>
        public static bool IsSecondEditor =>
            AssetDatabase.IsAssetImportWorkerProcess() || ProcessService.level == ProcessLevel.Secondary ||
            Editor.ProjectFolder.Replace('\\', '/').Contains("/Library/VP/") || File.Exists(Path.Combine(Editor.ProjectFolder, ".clone"));

        /// <summary>It runs before the InitializeOnLoadMethod in which Addressables subscribes, so we come first at play too.</summary>
        static Hooks()
        {
            if (IsSecondEditor) return;
            // In batch mode the groups change only when a script, a test in play mode or a build asks for it.
            if (!Application.isBatchMode)
            {
                EditorApplication.update += () => Coordinator.Update();
                EditorApplication.update += new ApplyRequests(Editor, AddressableRules.ApplyAll).Update;
            }
            EditorApplication.playModeStateChanged += change =>
            {
                if (change == PlayModeStateChange.ExitingEditMode) Coordinator.FinishQueue();
            };
            // A thread that reads from a running process would block the reload.
            AssemblyReloadEvents.beforeAssemblyReload += () => coordinator?.Interrupt();
            EditorApplication.quitting += () => coordinator?.Interrupt();
        }
    }

    sealed class ImportHook : AssetPostprocessor
    {
        static void OnPostprocessAllAssets(string[] imported, string[] deleted, string[] moved, string[] movedFrom)
        {
            if (Hooks.IsSecondEditor) return;
            var moves = moved.Select((path, i) => new Move { from = movedFrom[i], to = path, guid = AssetDatabase.AssetPathToGUID(path) });
            Hooks.Coordinator.NoteAssets(imported.Concat(deleted), moves.ToArray());
        }
    }

    sealed class BuildHook : BuildPlayerProcessor
    {
        /// <summary>Before a processor of the default order, 0. Addressables builds its content at 1.</summary>
        public override int callbackOrder => -100;

        public override void PrepareForBuild(BuildPlayerContext buildPlayerContext)
        {
            if (Hooks.IsSecondEditor || !Hooks.Addressables.Exists) return;
            // Any other kind of exception may let the build go on.
            try { if (TeamSettings.Read(Hooks.Editor).applyBeforeBuild) PlayerBuild.Prepare(Hooks.Coordinator, Hooks.Addressables); }
            catch (Exception error) { throw new BuildFailedException($"{EditorAdapter.Title}: {(error is RulesException ? error.Message : error.ToString())}"); }
        }
    }
}
