using System;
using System.Collections.Generic;
using System.Linq;

namespace Addrules
{
    /// <summary>Writes to the Console. An automatic run does not log the same message twice in a row.</summary>
    sealed class Messages
    {
        const int MostFindings = 100;
        const int MostChanges = 50;
        const int MostNames = 3;

        readonly IEditor editor;
        HashSet<string> lastFindings = new HashSet<string>();
        string lastFailure, lastPending;

        public Messages(IEditor editor)
        {
            this.editor = editor;
        }

        public static string Count(int amount, string one, string many) => $"{amount} {(amount == 1 ? one : many)}";

        public void Changes(List<Change> applied)
        {
            if (applied.Count == 0) return;
            var lines = applied.Take(MostChanges).Select(change =>
                change.after.Exists
                    ? $"{(change.before.Exists ? "~" : "+")} {change.path}: \"{change.after.address}\" in {change.after.group}"
                    : $"- {change.path}: \"{change.before.address}\" in {change.before.group}{(change.reason == "" ? "" : $", because {change.reason}")}");
            var more = applied.Count > MostChanges ? $"\n... and {applied.Count - MostChanges} more" : "";
            editor.Log(Severity.Info, $"{Count(applied.Count, "entry", "entries")} changed.\n{string.Join("\n", lines)}{more}", applied[0].path);
        }

        /// <summary>Somebody may just have chosen the old value in the Inspector, so this says where the new one comes from.</summary>
        public void Settings(SettingNote[] applied)
        {
            if (applied.Length == 0) return;
            var more = applied.Length > MostChanges ? $"\n... and {applied.Length - MostChanges} more" : "";
            var advice = applied.Any(note => note.file != "") ? " To use another value, edit \"groups\" in the rule file." : "";
            editor.Log(Severity.Info, $"{Count(applied.Length, "group setting", "group settings")} changed.{advice}\n{string.Join("\n", applied.Take(MostChanges))}{more}");
        }

        /// <summary>One line about what a rule edit would change.</summary>
        public void Pending(Reply plan, bool importsBlocked)
        {
            var parts = new List<string>();
            var entries = plan.changes.Count(change => change.IsEntryChange);
            if (entries > 0) parts.Add($"change {Count(entries, "entry", "entries")}");
            AddPart(parts, "add the group", "add the groups", plan.Changes("add-group").Select(change => change.group));
            AddPart(parts, "add the label", "add the labels", plan.Changes("add-label").Select(change => change.label));
            AddPart(parts, "update the group", "update the groups", plan.Changes("update-group").Select(change => change.group));
            AddPart(parts, "write the file", "write the files", plan.Changes("write-file").Select(change => change.path));
            var line = $"The rules have changed, and are not applied yet. Applying them will {string.Join("; ", parts)}. {(importsBlocked ? "Until then, the rules are not applied to imported assets. " : "")}" +
                $"To apply them, press Play{(TeamSettings.Read(editor).applyBeforeBuild ? ", start a build," : "")} or choose Tools > Addressable Rules > Apply All.";
            if (line != lastPending) editor.Log(Severity.Info, line);
            lastPending = line;
        }

        public void NothingPending() => lastPending = null;

        static void AddPart(List<string> parts, string one, string many, IEnumerable<string> names)
        {
            var all = names.Distinct().ToList();
            if (all.Count == 0) return;
            var more = all.Count > MostNames ? $" and {all.Count - MostNames} more" : "";
            parts.Add($"{(all.Count == 1 ? one : many)} {string.Join(", ", all.Take(MostNames).Select(name => $"\"{name}\""))}{more}");
        }

        public void Findings(Reply reply, bool repeat)
        {
            var findings = reply.findings;
            if (repeat && reply.baseline.mended.Length > 0)
                editor.Log(Severity.Info, $"The baseline still lists {Count(reply.baseline.mended.Length, "problem that is", "problems that are")} now fixed. Run \"addrules check\" in a terminal for details.");
            var toLog = findings.Where(finding => repeat || !lastFindings.Contains(finding.ToString())).OrderBy(finding => !finding.IsError).ToList();
            lastFindings = new HashSet<string>(findings.Select(finding => finding.ToString()));
            foreach (var finding in toLog.Take(MostFindings))
                editor.Log(finding.IsError ? Severity.Error : Severity.Warning, finding.ToString(), finding.paths.FirstOrDefault() ?? finding.file);
            if (toLog.Count > MostFindings)
                editor.Log(Severity.Warning, $"There are {toLog.Count - MostFindings} more errors or warnings. Run \"addrules check --verbose\" in a terminal to see them all.");
        }

        /// <summary>A failure is the same as the last if its first line is. The rest may be a stack trace.</summary>
        public void Failure(Exception error, bool repeat)
        {
            var rulesError = error as RulesException;
            var message = rulesError?.Message ?? $"The rules were not applied: {error.Message}\n{error}";
            var firstLine = message.Split('\n')[0];
            if (repeat || firstLine != lastFailure) editor.Log(rulesError != null && rulesError.IsTemporary ? Severity.Warning : Severity.Error, message);
            lastFailure = firstLine;
        }

        public void Recovered() => lastFailure = null;
    }
}
