using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>What the rules have yet to see. Work leaves it only when done, and it outlives a reload or a restart.</summary>
    sealed class WorkQueue
    {
        /// <summary>With more paths than this, looking at everything is as quick.</summary>
        const int MostPaths = 5000;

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
            /// <summary>At first it fits no files, so everything is queued.</summary>
            public string ruleStamp = "none";
        }

        readonly IEditor editor;
        readonly string file;
        readonly State state;

        public WorkQueue(IEditor editor)
        {
            this.editor = editor;
            file = Path.Combine(editor.ProjectFolder, "Library", "addrules", "editor-queue.json");
            state = Load() ?? new State();
            PutBack();
        }

        public bool HasWork => state.waiting.everything || state.waiting.paths.Count > 0;

        public void Add(bool everything, IEnumerable<string> paths, IEnumerable<Move> moves)
        {
            state.waiting.Add(everything, paths, moves);
            Store();
        }

        /// <summary>Queues everything if a rule file has changed. Most are no assets, so Unity does not tell.</summary>
        public bool NoticeRuleEdits()
        {
            var stamp = RuleStamp();
            if (stamp == state.ruleStamp) return false;
            state.ruleStamp = stamp;
            Add(true, new string[0], new Move[0]);
            return true;
        }

        /// <summary>Follow it with Done or PutBack.</summary>
        public Request Take(bool automatic)
        {
            state.running = state.waiting;
            state.waiting = new Work();
            return new Request { paths = state.running.paths.ToArray(), moves = state.running.moves.ToArray(), automatic = automatic };
        }

        public void PutBack()
        {
            state.running.Add(state.waiting.everything, state.waiting.paths, state.waiting.moves);
            state.waiting = state.running;
            state.running = new Work();
        }

        public void Done(string[] ruleFiles)
        {
            state.running = new Work();
            NoticeRuleEdits();
            if (!ruleFiles.SequenceEqual(state.ruleFiles))
            {
                state.ruleFiles = ruleFiles;
                state.ruleStamp = RuleStamp();
            }
            Store();
        }

        /// <summary>Files named like ours count too, since the engine names none while it has no rules or broken ones.</summary>
        string RuleStamp()
        {
            var files = Directory.GetFiles(editor.ProjectFolder, "*addrules*").OrderBy(own => own, StringComparer.Ordinal)
                .Concat(state.ruleFiles.Select(own => Path.Combine(editor.ProjectFolder, own)));
            return string.Join(",", files.Select(Disk.Stamp));
        }

        State Load()
        {
            try { return editor.FromJson<State>(File.ReadAllText(file)); }
            catch (Exception error) when (IsOfDisk(error) || error is ArgumentException) { return null; }
        }

        void Store()
        {
            try { Disk.Write(file, editor.ToJson(state)); }
            catch (Exception error) when (IsOfDisk(error)) { /* The queue is still in memory, and the next change stores it. */ }
        }

        static bool IsOfDisk(Exception error) => error is IOException || error is UnauthorizedAccessException;
    }
}
