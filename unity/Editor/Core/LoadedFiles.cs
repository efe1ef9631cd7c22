using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Addrules
{
    /// <summary>
    /// Knows what the settings, groups and schemas contained when Unity last read or wrote them. After a pull that Unity
    /// has not yet seen, saving a group would put the old entries back over the new ones.
    /// </summary>
    sealed class LoadedFiles
    {
        [Serializable]
        sealed class Mark
        {
            public string path = "";
            public string stamp = "";
            public string digest = "";
        }

        [Serializable]
        sealed class Marks
        {
            public Mark[] all = { };
        }

        readonly IEditor editor;
        readonly IAddressables addressables;
        readonly Dictionary<string, Mark> marks;

        public LoadedFiles(IEditor editor, IAddressables addressables)
        {
            this.editor = editor;
            this.addressables = addressables;
            marks = editor.FromJson<Marks>(editor.SessionText == "" ? "{}" : editor.SessionText).all.ToDictionary(mark => mark.path);
        }

        IEnumerable<string> Paths => addressables.SettingsPaths.Concat(addressables.GroupPaths).Concat(addressables.SchemaPaths);

        /// <summary>Unity does not import a file again when only its time has changed, so the contents decide.</summary>
        public bool AreOutdated => Paths.Any(path =>
            marks.TryGetValue(path, out var mark) && mark.stamp != Disk.Stamp(FileOf(path)) && mark.digest != Disk.Digest(FileOf(path)));

        /// <summary>Records that Unity is up to date with the paths that pass the test, and with any that are new.</summary>
        public void Note(Func<string, bool> isCurrent)
        {
            foreach (var path in Paths)
            {
                var stamp = Disk.Stamp(FileOf(path));
                if (marks.TryGetValue(path, out var mark) && (mark.stamp == stamp || !isCurrent(path))) continue;
                marks[path] = new Mark { path = path, stamp = stamp, digest = Disk.Digest(FileOf(path)) };
            }
            editor.SessionText = editor.ToJson(new Marks { all = marks.Values.ToArray() });
        }

        string FileOf(string path) => Path.Combine(editor.ProjectFolder, editor.FileOfPath(path));
    }
}
