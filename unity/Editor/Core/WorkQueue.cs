using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>The changes that the rules have not been applied to yet. It is stored, so it survives a reload or a restart.</summary>
    sealed class WorkQueue
    {
        /// <summary>With more paths than this, looking at everything is as quick.</summary>
        const int MostPaths = 5000;
        const string NeverApplied = "none";

        [Serializable]
        sealed class Work
        {
            public bool everything;
            public List<string> paths = new List<string>();
            public List<Move> moves = new List<Move>();

            public void Add(bool all, IEnumerable<string> morePaths, IEnumerable<Move> moreMoves)
            {
                paths = paths.Union(morePaths).ToList();
                moves.AddRange(moreMoves);
                everything |= all || paths.Count > MostPaths;
                if (everything) paths.Clear();
            }
        }

        [Serializable]
        sealed class State
        {
            public Work running = new Work();
            public Work waiting = new Work();
            public string[] ruleFiles = { };
            /// <summary>The rule files as they were when they were last applied to everything.</summary>
            public string ruleStamp = NeverApplied;
            /// <summary>The rule files as they were when the Console was last told what they would change.</summary>
            public string previewStamp = "";
            /// <summary>"addrules watch" reads this, and does the work while the package cannot.</summary>
            public bool engineMissing;
            /// <summary>The rules have "groups", as of the last reply.</summary>
            public bool hasGroupSettings;
        }

        readonly IEditor editor;
        readonly string file;
        readonly State state;
        string lastSeenStamp, stampAtStart;

        public WorkQueue(IEditor editor)
        {
            this.editor = editor;
            file = Path.Combine(editor.ProjectFolder, "Library", "addrules", "editor-queue.json");
            state = Load() ?? new State();
            Requeue();
            if (state.ruleStamp != NeverApplied) return;
            state.ruleStamp = RuleStamp();
            state.waiting.Add(true, new string[0], new Move[0]);
        }

        public bool HasWork => state.waiting.everything || state.waiting.paths.Count > 0;

        /// <summary>It reads the disk. Most rule files are not assets, so Unity does not report an edit.</summary>
        public bool HasRuleEdit => RuleStamp() != state.ruleStamp;

        /// <summary>As of the last call of NoticeRuleEdits.</summary>
        public bool NeedsPreview => lastSeenStamp != state.ruleStamp && lastSeenStamp != state.previewStamp;

        public IEnumerable<string> RuleFiles => state.ruleFiles;

        public bool HasGroupSettings => state.hasGroupSettings;

        public void Add(bool everything, IEnumerable<string> paths, IEnumerable<Move> moves)
        {
            state.waiting.Add(everything, paths, moves);
            Store();
        }

        /// <summary>Whether a rule file has changed since the last call.</summary>
        public bool NoticeRuleEdits()
        {
            var before = lastSeenStamp;
            lastSeenStamp = RuleStamp();
            return lastSeenStamp != before;
        }

        /// <summary>Makes a pending rule edit part of the work.</summary>
        public void AddRuleEdit()
        {
            if (HasRuleEdit) Add(true, new string[0], new Move[0]);
        }

        public void ForgetPreview() => state.previewStamp = "";

        public void SetEngineMissing(bool isMissing)
        {
            if (state.engineMissing == isMissing) return;
            state.engineMissing = isMissing;
            Store();
        }

        /// <summary>Follow it with Done or Requeue.</summary>
        public Request Take(bool automatic)
        {
            stampAtStart = RuleStamp();
            state.running = state.waiting;
            state.waiting = new Work();
            return new Request { paths = state.running.paths.ToArray(), moves = state.running.moves.ToArray(), automatic = automatic };
        }

        /// <summary>Asks what the rules would change anywhere. It takes no work from the queue.</summary>
        public Request StartPreview()
        {
            stampAtStart = RuleStamp();
            return new Request { automatic = true };
        }

        /// <summary>A rule edit that would change nothing counts as applied.</summary>
        public void PreviewDone(Reply plan)
        {
            state.previewStamp = stampAtStart;
            if (plan.changes.Length == 0) state.ruleStamp = stampAtStart;
            NoteRules(plan);
        }

        public void Requeue()
        {
            state.running.Add(state.waiting.everything, state.waiting.paths, state.waiting.moves);
            state.waiting = state.running;
            state.running = new Work();
        }

        public void Done(Reply plan)
        {
            if (state.running.everything) state.ruleStamp = stampAtStart;
            state.running = new Work();
            NoteRules(plan);
        }

        /// <summary>A new list of files gives a new stamp, which must not be mistaken for an edit.</summary>
        void NoteRules(Reply plan)
        {
            var before = RuleStamp();
            state.ruleFiles = plan.ruleFiles;
            state.hasGroupSettings = plan.hasGroupSettings;
            var after = RuleStamp();
            if (state.ruleStamp == before) state.ruleStamp = after;
            if (state.previewStamp == before) state.previewStamp = after;
            if (lastSeenStamp == before) lastSeenStamp = after;
            Store();
        }

        /// <summary>Any file named like a rule file counts too, because the engine lists no files while the rules are missing or invalid.</summary>
        string RuleStamp()
        {
            var files = Directory.GetFiles(editor.ProjectFolder, "*addrules*").OrderBy(name => name, StringComparer.Ordinal)
                .Concat(state.ruleFiles.Select(name => Path.Combine(editor.ProjectFolder, name)));
            return string.Join(",", files.Select(Disk.Stamp));
        }

        State Load()
        {
            try { return editor.FromJson<State>(File.ReadAllText(file)); }
            catch (Exception error) when (IsDiskError(error) || error is ArgumentException) { return null; }
        }

        void Store()
        {
            try { Disk.Write(file, editor.ToJson(state)); }
            catch (Exception error) when (IsDiskError(error)) { /* The queue is still in memory, and the next change stores it. */ }
        }

        static bool IsDiskError(Exception error) => error is IOException || error is UnauthorizedAccessException;
    }
}
