using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>
    /// What an import may change while a rule edit is pending. The edit may be half typed, and a new group, label or
    /// file would stay after the typing is finished.
    /// </summary>
    sealed class ImportScope
    {
        readonly IEditor editor;
        readonly HashSet<string> importedPaths, movedGuids;

        public ImportScope(IEditor editor, Request request)
        {
            this.editor = editor;
            importedPaths = new HashSet<string>(request.paths);
            movedGuids = new HashSet<string>(request.moves.Select(move => move.guid));
        }

        public bool Allows(Reply plan) => plan.changes.All(Allows);

        bool Allows(Change change)
        {
            if (change.kind == "add-entry") return importedPaths.Contains(change.path);
            // An existing entry changes only if its asset was moved, or was deleted and so has no path.
            if (change.IsEntryChange) return movedGuids.Contains(change.guid) || change.path == "";
            return change.kind == "write-file" && File.Exists(Path.Combine(editor.ProjectFolder, change.path));
        }
    }
}
