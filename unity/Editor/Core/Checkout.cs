using System.IO;
using System.Linq;

namespace Addrules
{
    static class Checkout
    {
        /// <summary>Checks these assets out of version control. Throws if any of them still cannot be edited.</summary>
        public static void Require(IEditor editor, string[] paths)
        {
            var refused = editor.MakeEditable(paths);
            var readOnly = paths.Select(path => new { path, file = new FileInfo(Path.Combine(editor.ProjectFolder, editor.FileOfPath(path))) })
                .Where(asset => asset.file.Exists && asset.file.IsReadOnly).Select(asset => asset.path);
            var locked = refused.Union(readOnly).ToList();
            if (locked.Count > 0)
                throw new RulesException($"The rules need to change files that are read-only or locked: {string.Join(", ", locked)}. Check them out in version control, or make them writable.");
        }
    }
}
