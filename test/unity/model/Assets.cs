using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Object = UnityEngine.Object;

namespace Model
{
    /// <summary>The asset database. It knows a file only once it is imported, and writes an object only when told to save.</summary>
    static class Assets
    {
        static readonly Dictionary<string, string> Guids = new Dictionary<string, string>();
        static readonly Dictionary<string, string> Texts = new Dictionary<string, string>();
        /// <summary>By GUID, deleted assets included.</summary>
        static readonly Dictionary<string, string> Paths = new Dictionary<string, string>();
        static readonly Dictionary<string, Object> Loaded = new Dictionary<string, Object>();
        static List<string> batch;

        public static bool HasVersionControl, ForbidsCheckout;

        public static string PathOf(string guid) => Paths.TryGetValue(guid, out var path) ? path : "";

        public static string GuidOf(string path, bool evenIfDeleted) =>
            Guids.TryGetValue(path, out var guid) ? guid : (evenIfDeleted ? Paths.FirstOrDefault(pair => pair.Value == path).Key : null) ?? "";

        public static Object Load(string path)
        {
            if (!Guids.TryGetValue(path, out var guid)) return null;
            if (Loaded.TryGetValue(guid, out var asset)) return asset;
            Loaded[guid] = asset = Groups.ObjectFor(Texts[guid]) ?? new Object();
            asset.Path = path;
            asset.Load(Texts[guid]);
            return asset;
        }

        public static void StartBatch() => batch = new List<string>();

        public static void EndBatch()
        {
            var paths = batch;
            batch = null;
            Take(paths, new List<string>());
        }

        public static void Import(string path)
        {
            if (batch != null) batch.Add(path);
            else Take(new List<string> { path }, new List<string>());
        }

        public static void Refresh()
        {
            var found = Directory.GetFileSystemEntries("Assets", "*", SearchOption.AllDirectories)
                .Where(path => !path.EndsWith(".meta") && !path.EndsWith(".tmp")).OrderBy(path => path, StringComparer.Ordinal).ToList();
            Take(found.FindAll(path => !Guids.ContainsKey(path) || Texts[Guids[path]] != TextOf(path)), Guids.Keys.Except(found).ToList());
        }

        public static void SaveAll() => Loaded.Values.ToList().ForEach(Save);

        public static void Save(Object asset)
        {
            if (!asset.Dirty || !Guids.ContainsKey(asset.Path)) return;
            var file = new FileInfo(asset.Path);
            // SaveAssetIfDirty asks for no checkout. We assume the worst: that it writes over a locked file.
            if (file.IsReadOnly) Editor.Record.savedWithoutCheckout.Add(asset.Path);
            file.IsReadOnly = false;
            var guid = Guids[asset.Path];
            File.WriteAllText(asset.Path, Texts[guid] = asset.Saved(Texts[guid]));
            asset.Dirty = false;
            Editor.Record.saved.Add(asset.Path);
            Import(asset.Path);
        }

        public static bool CheckOut(string[] paths, List<string> refused)
        {
            if (ForbidsCheckout) return false;
            foreach (var file in paths.Where(path => new FileInfo(path).IsReadOnly))
            {
                if (HasVersionControl) new FileInfo(file).IsReadOnly = false;
                (HasVersionControl ? Editor.Record.checkedOut : refused).Add(file);
            }
            return refused.Count == 0;
        }

        static string TextOf(string path) => Directory.Exists(path) ? "" : File.ReadAllText(path);

        static void Take(List<string> paths, List<string> gone)
        {
            if (paths.Count + gone.Count == 0) return;
            var left = gone.ToDictionary(path => Guids[path]);
            gone.ForEach(path => Guids.Remove(path));
            List<string> imported = new List<string>(), moved = new List<string>(), movedFrom = new List<string>(), changed = new List<string>();
            foreach (var path in paths)
            {
                if (!File.Exists(path + ".meta")) File.WriteAllText(path + ".meta", $"fileFormatVersion: 2\nguid: {Guid.NewGuid():N}\n");
                var guid = Guids[path] = Yaml.Field(File.ReadAllText(path + ".meta"), "guid");
                (left.ContainsKey(guid) ? moved : imported).Add(path);
                if (left.Remove(guid)) movedFrom.Add(Paths[guid]);
                Paths[guid] = path;
                if (Loaded.ContainsKey(guid)) Loaded[guid].Path = path;
                if (Loaded.ContainsKey(guid) && Texts[guid] != TextOf(path)) changed.Add(guid);
                Texts[guid] = TextOf(path);
            }
            // A changed file is read into the same object, and unsaved edits are lost.
            foreach (var guid in changed)
            {
                Loaded[guid].Load(Texts[guid]);
                Loaded[guid].Dirty = false;
            }
            var hasScript = Domain.IsLoaded && imported.Any(path => path.EndsWith(".cs"));
            Editor.IsCompiling |= hasScript;
            if (hasScript && Editor.IsPlaying) Editor.Record.compilesInPlay++;
            Groups.AfterImport(imported, left.Keys);
            Domain.Postprocess(imported.ToArray(), left.Values.ToArray(), moved.ToArray(), movedFrom.ToArray());
        }
    }
}
