using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>Applies one plan from the engine. It skips whatever has changed since the engine read the project.</summary>
    sealed class PlanApplier
    {
        const int EntriesPerProgress = 5000;

        readonly IEditor editor;
        readonly IAddressables addressables;
        readonly Reply plan;
        readonly Effects effects;

        /// <summary>The entry changes that were made.</summary>
        public readonly List<Change> AppliedChanges = new List<Change>();

        /// <summary>The settings of groups that were changed.</summary>
        public SettingNote[] AppliedSettings { get; private set; } = { };

        public PlanApplier(IEditor editor, IAddressables addressables, Reply plan, Effects effects)
        {
            this.editor = editor;
            this.addressables = addressables;
            this.plan = plan;
            this.effects = effects;
            if (editor.IsPlaying) PostponeScripts();
        }

        /// <summary>The assets and folders to import, in order.</summary>
        public IEnumerable<string> ImportPaths =>
            SchemasOnDisk.Concat(plan.files.Select(file => file.path)).Concat(plan.Changes("add-group").Select(change => change.path))
                .Select(file => editor.PathOfFile(file.EndsWith(".meta", StringComparison.Ordinal) ? Path.ChangeExtension(file, null) : file))
                .Where(path => path.StartsWith("Assets/", StringComparison.Ordinal) || path.StartsWith("Packages/", StringComparison.Ordinal))
                .Distinct();

        /// <summary>An interrupted run may have written these. A group that is imported before its schemas loses them.</summary>
        IEnumerable<string> SchemasOnDisk => plan.expectedSchemas.Select(schema => schema.path).Except(plan.files.Select(file => file.path));

        /// <summary>The existing groups and schemas whose settings the plan changes.</summary>
        public IEnumerable<string> UpdatedPaths =>
            plan.Changes("update-group").Select(change => change.path).Concat(plan.groupEdits.Select(edit => edit.path))
                .Where(file => file != "").Select(editor.PathOfFile);

        IEnumerable<string> ScriptPaths => ImportPaths.Where(path => path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase));

        /// <summary>Takes the keys file and its .meta files out of the plan.</summary>
        void PostponeScripts()
        {
            if (!ScriptPaths.Any()) return;
            effects.PostponedScripts.UnionWith(ScriptPaths);
            var generated = new HashSet<string>(plan.Changes("write-file").Select(change => change.path));
            plan.files = plan.files.Where(file => !generated.Contains(file.path)).ToArray();
            plan.changes = plan.changes.Where(change => change.kind != "write-file").ToArray();
        }

        /// <summary>Returns false if a part was skipped, and must be planned again. The caller saves.</summary>
        public bool Run()
        {
            if (plan.changes.Length == 0) return true;
            if (IsNewGroupInTheWay()) return false;
            MakeEditable();
            effects.ChangedGroups |= plan.changes.Any(change => change.kind != "write-file");
            foreach (var file in plan.files) Disk.Write(FullName(file.path), file.text);
            effects.WrittenScripts.UnionWith(ScriptPaths);
            try
            {
                var groups = plan.Changes("add-group").Select(change => editor.PathOfFile(change.path)).ToList();
                if (groups.Count > 0) addressables.AddGroups(ImportPaths, groups);
                else editor.Import(ImportPaths);
                GroupSettingsApplier.Run(editor, addressables, plan);
                AppliedSettings = plan.settingNotes;
                foreach (var change in plan.Changes("add-label")) addressables.AddLabel(change.label);
                return ChangeEntries();
            }
            finally { addressables.AnnounceChanges(); }
        }

        /// <summary>Whether somebody has just made a group or a file that the plan makes too.</summary>
        bool IsNewGroupInTheWay()
        {
            var replaced = plan.Changes("update-group").Concat(plan.Changes("write-file")).Select(change => change.path);
            var newFiles = plan.files.Select(file => file.path).Except(replaced).Select(file => new FileInfo(FullName(file)));
            return newFiles.Any(file => file.Exists && file.Length > 0)
                || plan.Changes("add-group").Any(change => addressables.PathOfGroup(change.group) != null);
        }

        void MakeEditable()
        {
            var groups = plan.changes.Concat(plan.survivors).SelectMany(change => new[] { change.before, change.after })
                .Where(entry => entry.Exists).Select(entry => entry.group).Distinct().Select(addressables.PathOfGroup);
            // The first path is the settings asset, which is the only one that lists the labels.
            var settings = plan.Changes("add-group").Any() ? addressables.SettingsPaths : addressables.SettingsPaths.Take(plan.Changes("add-label").Any() ? 1 : 0);
            var files = plan.files.Where(file => File.Exists(FullName(file.path))).Select(file => editor.PathOfFile(file.path));
            Checkout.Require(editor, groups.Where(path => path != null).Concat(settings).Concat(files).Union(UpdatedPaths).ToArray());
        }

        bool ChangeEntries()
        {
            var survivors = plan.survivors.ToDictionary(survivor => survivor.guid, survivor => survivor.after);
            var assets = plan.changes.Where(change => change.IsEntryChange).GroupBy(change => change.guid).ToList();
            var isComplete = true;
            for (var i = 0; i < assets.Count; i++)
            {
                if (i > 0 && i % EntriesPerProgress == 0 && !editor.ShowProgress(true, "Changing entries", (float)i / assets.Count))
                    throw Coordinator.Cancelled();
                survivors.TryGetValue(assets[i].Key, out var survivor);
                isComplete &= ChangeEntry(assets[i].Key, assets[i].ToList(), survivor);
            }
            return isComplete;
        }

        /// <summary>An asset has several changes, or an entry that stays beside a removed one, only if it has several entries.</summary>
        bool ChangeEntry(string guid, List<Change> changes, Entry survivor)
        {
            var wanted = survivor ?? changes[0].after;
            var expected = changes.Select(change => change.before).Append(survivor).Where(entry => entry != null && entry.Exists).ToList();
            var current = addressables.EntriesOf(guid);
            if (current.Any() != expected.Any() || !current.All(entry => expected.Any(entry.SameAs))) return false;
            // For an asset that it does not have, Addressables would make a read-only entry named after the GUID.
            if (wanted.Exists && (addressables.PathOfGroup(wanted.group) == null || !editor.HasAsset(guid))) return false;

            if (!wanted.Exists || survivor != null) addressables.RemoveEntries(guid);
            if (wanted.Exists) addressables.SetEntry(guid, wanted);
            var afterChange = addressables.EntriesOf(guid);
            if (wanted.Exists ? !afterChange.Any(wanted.SameAs) : afterChange.Any())
                throw new RulesException($"Addressables did not change the entry of {changes[0].path} ({guid}). Restart Unity, and apply the rules again.");
            AppliedChanges.AddRange(changes);
            return true;
        }

        string FullName(string file) => Path.Combine(editor.ProjectFolder, file);
    }
}
