using System;
using System.Collections.Generic;
using System.Linq;

namespace Addrules
{
    /// <summary>What goes to the Console. Runs that nobody asked for do not repeat themselves.</summary>
    sealed class Messages
    {
        const int MostFindings = 100;
        const int MostChanges = 50;

        readonly IEditor editor;
        HashSet<string> lastFindings = new HashSet<string>();
        string lastFailure;

        public Messages(IEditor editor)
        {
            this.editor = editor;
        }

        public static string Count(int amount, string one, string many) => $"{amount} {(amount == 1 ? one : many)}";

        public void Changes(List<Change> made)
        {
            if (made.Count == 0) return;
            var lines = made.Take(MostChanges).Select(change =>
                change.after.Exists
                    ? $"{(change.before.Exists ? "~" : "+")} {change.path}: \"{change.after.address}\" in {change.after.group}"
                    : $"- {change.path}: \"{change.before.address}\" in {change.before.group}");
            var more = made.Count > MostChanges ? $"\n... and {made.Count - MostChanges} more" : "";
            editor.Log(Severity.Info, $"{Count(made.Count, "entry", "entries")} changed.\n{string.Join("\n", lines)}{more}", made[0].path);
        }

        public void Findings(Reply reply, bool repeat)
        {
            var findings = reply.findings;
            if (repeat && reply.baseline.mended.Length > 0)
                editor.Log(Severity.Info, $"The baseline holds {Count(reply.baseline.mended.Length, "finding", "findings")} now mended. Run \"addrules check --write-baseline\".");
            var due = findings.Where(finding => repeat || !lastFindings.Contains(finding.ToString())).OrderBy(finding => !finding.IsError).ToList();
            lastFindings = new HashSet<string>(findings.Select(finding => finding.ToString()));
            foreach (var finding in due.Take(MostFindings))
                editor.Log(finding.IsError ? Severity.Error : Severity.Warning, finding.ToString(), finding.paths.FirstOrDefault() ?? finding.file);
            if (due.Count > MostFindings)
                editor.Log(Severity.Warning, $"There are {due.Count - MostFindings} more findings. \"addrules check --verbose\" lists them.");
        }

        /// <summary>A failure is the same as the last if its first line is. The rest may be a stack trace.</summary>
        public void Failure(Exception error, bool repeat)
        {
            var known = error as RulesException;
            var message = known?.Message ?? $"The rules were not applied: {error.Message}\n{error}";
            var firstLine = message.Split('\n')[0];
            if (repeat || firstLine != lastFailure) editor.Log(known != null && known.IsMild ? Severity.Warning : Severity.Error, message);
            lastFailure = firstLine;
        }

        public void Recovered() => lastFailure = null;
    }
}
