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
        readonly HashSet<string> paths;

        public ImportScope(IEditor editor, Request request)
        {
            this.editor = editor;
            paths = new HashSet<string>(request.paths);
        }

        public bool Allows(Reply plan) => plan.changes.All(Allows);

        bool Allows(Change change)
        {
            // An entry without a path is that of a deleted asset.
            if (change.IsOfEntry) return change.path == "" || IsImported(change.path);
            return change.kind == "write-file" && File.Exists(Path.Combine(editor.ProjectFolder, change.path));
        }

        bool IsImported(string path)
        {
            for (var end = path.Length; end > 0; end = path.LastIndexOf('/', end - 1))
                if (paths.Contains(path.Substring(0, end))) return true;
            return false;
        }
    }
}
