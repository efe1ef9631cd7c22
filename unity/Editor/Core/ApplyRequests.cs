using System;
using System.IO;

namespace Addrules
{
    /// <summary>Answers the Apply button of the rule editor, which must not write the groups while Unity holds them.</summary>
    sealed class ApplyRequests
    {
        const string RequestFile = "apply-request.json", ResultFile = "apply-result.json";
        const double LookEverySeconds = 0.5;

        readonly IEditor editor;
        readonly Action applyAll;
        double lookAt;
        /// <summary>A request runs only once, even if its file cannot be deleted or its result cannot be written.</summary>
        string lastId;

        public ApplyRequests(IEditor editor, Action applyAll)
        {
            this.editor = editor;
            this.applyAll = applyAll;
        }

        /// <summary>Called many times a second. It blocks while the rules are applied, as the menu item does.</summary>
        public void Update()
        {
            if (editor.Seconds < lookAt || editor.IsBusy) return;
            lookAt = editor.Seconds + LookEverySeconds;
            var id = RequestedId;
            if (id == "" || id == lastId) return;
            lastId = id;
            try
            {
                var isAnswered = RuleEditor.Read<ApplyResult>(editor, ResultFile)?.id == id;
                if (!isAnswered && !IsStale) Disk.Write(RuleEditor.FileOf(editor, ResultFile), editor.ToJson(Run(id)));
                // The page may have made a new request meanwhile.
                if (RequestedId == id) File.Delete(RuleEditor.FileOf(editor, RequestFile));
            }
            catch (Exception error) when (error is IOException || error is UnauthorizedAccessException)
            {
                editor.Log(Severity.Warning, $"The rule editor could not be answered, so its page may keep waiting: {error.Message}");
            }
        }

        string RequestedId => RuleEditor.Read<ApplyRequest>(editor, RequestFile)?.id ?? "";

        /// <summary>Nobody waits for it, or it was meant for an earlier Unity. The project may have changed since its plan was shown.</summary>
        bool IsStale =>
            (DateTime.UtcNow - File.GetLastWriteTimeUtc(RuleEditor.FileOf(editor, RequestFile))).TotalSeconds > editor.Seconds ||
            RuleEditor.RunningUrl(editor) == null;

        ApplyResult Run(string id)
        {
            var result = new ApplyResult { id = id };
            try
            {
                applyAll();
                result.ok = true;
                result.message = "The rules were applied.";
                editor.Log(Severity.Info, "The rules were applied, as the rule editor asked.");
            }
            catch (Exception error)
            {
                var known = error as RulesException;
                result.ok = known != null && known.IsAboutFindings;
                result.message = result.ok ? "The rules were applied, but the project has errors. See the Console in Unity." : error.Message;
                editor.Log(known != null && known.IsTemporary ? Severity.Warning : Severity.Error, known?.Message ?? error.ToString());
            }
            return result;
        }
    }
}
