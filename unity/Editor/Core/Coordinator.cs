using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>Decides when the engine runs, and applies the result of each run. It is used on the main thread only.</summary>
    sealed class Coordinator
    {
        const double TimeLimitSeconds = 300, RetrySeconds = 60, QuietSeconds = 1, ReportGitAfterSeconds = 3;
        /// <summary>A plan is outdated if the project changed during the run. This many in a row mean that Unity needs a refresh.</summary>
        const int MostOutdatedPlans = 3;

        readonly IEditor editor;
        readonly IAddressables addressables;
        readonly WorkQueue queue;
        readonly LoadedFiles loaded;
        readonly Messages messages;
        /// <summary>What the last plan wrote, until Unity reports its import.</summary>
        readonly HashSet<string> expectedImports = new HashSet<string>();
        /// <summary>The groups and schemas that were edited since the current run started. Its plan does not know those edits.</summary>
        readonly HashSet<string> editedDuringRun = new HashSet<string>();
        /// <summary>While this is true, a group or schema that Unity imports is one that we saved.</summary>
        bool isMakingChanges;
        EngineRun run;
        /// <summary>The request of the current run, or null if it is a preview of a rule edit.</summary>
        Request request;
        double retryAt, checkRulesAt;
        double? gitBusySince;
        /// <summary>The queued imports are blocked, because they would change more than is safe while a rule edit is pending.</summary>
        bool importsBlocked;
        int outdatedPlans;

        public Coordinator(IEditor editor, IAddressables addressables)
        {
            this.editor = editor;
            this.addressables = addressables;
            queue = new WorkQueue(editor);
            loaded = new LoadedFiles(editor, addressables);
            messages = new Messages(editor);
        }

        public static RulesException Cancelled() =>
            new RulesException("Cancelled. The remaining changes will be made the next time you import an asset, press Play or start a build.", true);

        static RulesException NeedsRefresh() =>
            new RulesException("The rules cannot be applied yet, because project files were changed outside Unity. Choose Assets > Refresh, and the rules will be applied.", true);

        static RulesException GitIsBusy(string activity) =>
            new RulesException($"The rules will be applied when git has finished {activity}.", true);

        /// <summary>Unity has imported, deleted or moved these.</summary>
        public void NoteAssets(IEnumerable<string> paths, Move[] moves)
        {
            var changed = new HashSet<string>(paths.Concat(moves.Select(move => move.to)));
            loaded.Note(changed.Contains);
            changed.RemoveWhere(expectedImports.Remove);
            var groupPaths = addressables.GroupPaths.Concat(addressables.SchemaPaths).ToList();
            if (!isMakingChanges) NoteGroupEdits(groupPaths.Where(changed.Contains));
            var addressablesPaths = addressables.SettingsPaths.Concat(groupPaths).ToList();
            // The groups may now follow a pending rule edit, as after "addrules apply" in a terminal.
            if (changed.Overlaps(addressablesPaths)) queue.ForgetPreview();
            changed.ExceptWith(addressablesPaths);
            // The import of a rule file is a rule edit.
            changed.ExceptWith(queue.RuleFiles.Select(editor.PathOfFile).Except(moves.Select(move => move.to)));
            foreach (var move in moves) move.before = addressables.EntriesOf(move.guid).FirstOrDefault() ?? new Entry();
            if (changed.Count > 0) queue.Add(false, changed, moves);
            TryAgain();
        }

        /// <summary>An edited group or schema needs a run only if the rules give settings to groups.</summary>
        void NoteGroupEdits(IEnumerable<string> paths)
        {
            var edited = paths.ToList();
            editedDuringRun.UnionWith(edited);
            if (queue.HasGroupSettings && edited.Count > 0) queue.Add(false, edited, new Move[0]);
        }

        public void TryAgain()
        {
            retryAt = 0;
            importsBlocked = false;
        }

        /// <summary>Called many times a second. It never waits for the engine.</summary>
        public void Update()
        {
            if (!editor.AllowsBackgroundWork) return;
            try
            {
                if (run == null) StartPendingWork();
                else if (run.HasEnded()) FinishInBackground();
                else if (!UpdateProgress(run, false))
                {
                    ReportFailure(Cancelled(), true);
                    retryAt = double.MaxValue;
                }
            }
            catch (Exception error) { ReportFailure(error, false); }
        }

        /// <summary>Runs before Play. A failure is logged, but Play still starts.</summary>
        public void FinishQueue()
        {
            try
            {
                Interrupt();
                NoteGroupEdits(addressables.UnsavedPaths);
                if (!addressables.Exists || !(queue.HasWork || queue.HasRuleEdit)) return;
                var activity = GitFolder.Activity(editor.ProjectFolder);
                if (activity != null) throw GitIsBusy(activity);
                queue.AddRuleEdit();
                RunUntilQueueIsEmpty(true, new Effects());
            }
            catch (Exception error) { ReportFailure(error, true); }
        }

        public void Apply(string[] paths, Effects effects)
        {
            foreach (var path in paths)
                if (!Exists(path)) throw new RulesException($"\"{path}\" does not exist in the project. Use a path that starts with Assets or Packages.");
            queue.AddRuleEdit();
            // The user did not ask for the queued work, so it runs first as automatic work, where "owns" removes nothing.
            if (paths.Length > 0) RunUntilQueueIsEmpty(true, effects);
            queue.Add(paths.Length == 0, paths, new Move[0]);
            ThrowIfErrors(RunUntilQueueIsEmpty(false, effects));
        }

        public void Check()
        {
            var reply = Ask("check", "--json").Reply();
            messages.Findings(reply, true);
            ThrowIfErrors(reply.Errors);
            var recorded = reply.baseline.recorded > 0 ? $" and {Messages.Count(reply.baseline.recorded, "known problem", "known problems")} in the baseline" : "";
            editor.Log(Severity.Info, $"The check passed, with {Messages.Count(reply.findings.Length, "warning", "warnings")}{recorded}.");
        }

        /// <summary>Runs a command that only reads, and waits for it.</summary>
        public EngineRun Ask(params string[] arguments) => SyncAndWait(() => new EngineRun(editor, "", arguments));

        /// <summary>Starts a command that keeps running, and waits until it is ready.</summary>
        public EngineRun StartServer(params string[] arguments) => SyncAndWait(() => EngineRun.OfServer(editor, arguments));

        EngineRun SyncAndWait(Func<EngineRun> start)
        {
            SyncWithDisk(true);
            var command = start();
            try { WaitFor(command); }
            finally
            {
                command.Stop();
                editor.HideProgress();
            }
            return command;
        }

        /// <summary>Ends the run that is under way, if any. Its work stays queued.</summary>
        public void Interrupt()
        {
            run?.Stop();
            run = null;
            queue.Requeue();
            editor.HideProgress();
        }

        void StartPendingWork()
        {
            if (editor.Seconds >= checkRulesAt)
            {
                if (checkRulesAt == 0) loaded.Note(path => false);
                checkRulesAt = editor.Seconds + QuietSeconds;
                if (queue.NoticeRuleEdits()) TryAgain();
            }
            var hasImports = queue.HasWork && !importsBlocked;
            if (!(hasImports || queue.NeedsPreview) || editor.Seconds < retryAt || !addressables.Exists) return;
            if (IsOffForTeam() || WaitsForGit()) return;
            if (hasImports) Start(true, false);
            else StartPreview();
        }

        bool IsOffForTeam()
        {
            if (TeamSettings.Read(editor).applyOnImport) return false;
            retryAt = editor.Seconds + QuietSeconds;
            return true;
        }

        /// <summary>An edit to a tracked file would stop "git rebase --continue", or end up in a merge commit.</summary>
        bool WaitsForGit()
        {
            var activity = GitFolder.Activity(editor.ProjectFolder);
            gitBusySince = activity == null ? (double?)null : gitBusySince ?? editor.Seconds;
            if (activity == null) return false;
            retryAt = editor.Seconds + QuietSeconds;
            if (editor.Seconds - gitBusySince > ReportGitAfterSeconds) messages.Failure(GitIsBusy(activity), false);
            return true;
        }

        /// <summary>A text editor may save a rule in mid-word, so an edit is only reported.</summary>
        void StartPreview()
        {
            request = null;
            run = new EngineRun(editor, editor.ToJson(queue.StartPreview()), "bridge");
        }

        void FinishInBackground()
        {
            if (WaitsForGit())
            {
                Interrupt();
                return;
            }
            var plan = ReadPlan();
            if (request == null) FinishPreview(plan);
            else if (!queue.HasRuleEdit || new ImportScope(editor, request).Allows(plan)) ApplyPlan(plan, false, new Effects());
            else
            {
                Interrupt();
                importsBlocked = true;
                queue.ForgetPreview();
            }
        }

        void FinishPreview(Reply plan)
        {
            Interrupt();
            queue.PreviewDone(plan);
            messages.Recovered();
            if (plan.changes.Length > 0)
            {
                messages.Pending(plan, importsBlocked);
                return;
            }
            messages.NothingPending();
            messages.Findings(plan, false);
            TryAgain();
        }

        /// <summary>Works until the queue is empty. Returns the number of error findings.</summary>
        int RunUntilQueueIsEmpty(bool automatic, Effects effects)
        {
            Interrupt();
            outdatedPlans = 0;
            var errors = 0;
            try
            {
                while (queue.HasWork)
                {
                    Start(automatic, true);
                    WaitFor(run);
                    errors += ApplyPlan(ReadPlan(), true, effects);
                }
            }
            finally
            {
                Interrupt();
                if (effects.PostponedScripts.Count > 0) queue.Add(false, effects.PostponedScripts, new Move[0]);
            }
            foreach (var script in effects.PostponedScripts) editor.Log(Severity.Info, $"{script} will be updated when you leave Play mode.", script);
            return errors;
        }

        void Start(bool automatic, bool requestedByUser)
        {
            SyncWithDisk(requestedByUser);
            editedDuringRun.Clear();
            request = queue.Take(automatic);
            run = new EngineRun(editor, editor.ToJson(request), "bridge");
        }

        /// <summary>The engine reads the files, so they must match what the editor has in memory.</summary>
        void SyncWithDisk(bool mayRefresh)
        {
            var outdated = loaded.AreOutdated;
            if (mayRefresh && (outdated || outdatedPlans > 0)) editor.Refresh();
            else if (outdated) throw NeedsRefresh();
            Save();
        }

        void Save()
        {
            addressables.Save();
            loaded.Note(path => true);
        }

        void WaitFor(EngineRun awaited)
        {
            while (!awaited.HasEnded(20))
                if (!UpdateProgress(awaited, true)) throw Cancelled();
        }

        /// <summary>Shows progress once a run is slow, and gives up on one that hangs. Returns false if the user cancels.</summary>
        bool UpdateProgress(EngineRun current, bool modal)
        {
            var seconds = editor.Seconds - current.StartedAt;
            if (seconds > TimeLimitSeconds) throw current.Fault($"did not finish in {TimeLimitSeconds / 60} minutes");
            // The engine does not say how far it is, so the bar moves ever more slowly and never fills.
            return seconds < QuietSeconds || editor.ShowProgress(modal, "Running addrules", (float)(seconds / (seconds + 10)));
        }

        Reply ReadPlan()
        {
            Reply plan;
            try { plan = run.Reply(); }
            catch (RulesException error)
            {
                queue.SetEngineMissing(error.IsEngineMissing);
                throw;
            }
            queue.SetEngineMissing(false);
            if (!plan.IsSupported) throw run.Fault("asked for changes that this version of the package cannot make");
            return plan;
        }

        /// <summary>Returns the number of error findings, or 0 if the work has to be planned again.</summary>
        int ApplyPlan(Reply plan, bool requestedByUser, Effects effects)
        {
            var isComplete = !loaded.AreOutdated && MakeChanges(plan, effects);
            if (isComplete) queue.Done(plan);
            Interrupt();
            outdatedPlans = isComplete ? 0 : outdatedPlans + 1;
            if (outdatedPlans >= MostOutdatedPlans) throw NeedsRefresh();
            if (!isComplete) return 0;
            messages.Recovered();
            if (requestedByUser) messages.NothingPending();
            messages.Findings(plan, requestedByUser);
            return plan.Errors;
        }

        bool MakeChanges(Reply plan, Effects effects)
        {
            var applier = new PlanApplier(editor, addressables, plan, effects);
            if (plan.changes.Length > 0) NoteGroupEdits(addressables.UnsavedPaths);
            // The plan holds the whole text of a schema, so it would undo an edit of any other setting.
            if (editedDuringRun.Overlaps(applier.UpdatedPaths)) return false;
            expectedImports.Clear();
            expectedImports.UnionWith(applier.ImportPaths);
            isMakingChanges = true;
            try { return applier.Run(); }
            finally
            {
                messages.Changes(applier.AppliedChanges);
                messages.Settings(applier.AppliedSettings);
                try { if (plan.changes.Length > 0) Save(); }
                finally { isMakingChanges = false; }
            }
        }

        void ReportFailure(Exception error, bool repeat)
        {
            Interrupt();
            outdatedPlans = 0;
            retryAt = editor.Seconds + RetrySeconds;
            messages.Failure(error, repeat);
        }

        static void ThrowIfErrors(int errors)
        {
            if (errors > 0) throw new RulesException($"addrules found {Messages.Count(errors, "error", "errors")}. See the Console for details.") { IsAboutFindings = true };
        }

        /// <summary>A path that the engine refuses would stay in the queue, and fail every later run.</summary>
        bool Exists(string path)
        {
            if (string.IsNullOrEmpty(path)) return false;
            var root = Path.GetFullPath(editor.ProjectFolder) + Path.DirectorySeparatorChar;
            if (!(Path.GetFullPath(Path.Combine(root, path)) + Path.DirectorySeparatorChar).StartsWith(root, StringComparison.Ordinal)) return false;
            var name = Path.Combine(editor.ProjectFolder, editor.FileOfPath(path));
            return File.Exists(name) || Directory.Exists(name);
        }
    }
}
