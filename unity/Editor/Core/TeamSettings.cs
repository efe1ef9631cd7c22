using System;
using System.IO;

namespace Addrules
{
    /// <summary>What a team shares through version control. The file exists only once a setting has been changed.</summary>
    [Serializable]
    sealed class TeamSettings
    {
        public const string FileName = "ProjectSettings/AddressableRules.json";

        /// <summary>A path in the user's preferences comes first.</summary>
        public string enginePath = "";
        public bool applyOnImport = true;
        public bool applyBeforeBuild = true;

        /// <summary>It reads the file each time, because Unity does not tell us when a pull changes it.</summary>
        public static TeamSettings Read(IEditor editor)
        {
            var file = Path.Combine(editor.ProjectFolder, FileName);
            if (!File.Exists(file)) return new TeamSettings();
            try { return editor.FromJson<TeamSettings>(File.ReadAllText(file)) ?? throw new ArgumentException("The file is empty."); }
            catch (Exception error) when (error is ArgumentException || error is IOException || error is UnauthorizedAccessException)
            {
                throw new RulesException($"{FileName} cannot be read. It may have a merge conflict. Correct the file, or delete it to use the default settings.\n{error.Message}");
            }
        }

        public void Save(IEditor editor)
        {
            var file = Path.Combine(editor.ProjectFolder, FileName);
            if (File.Exists(file)) Checkout.Require(editor, new[] { FileName });
            Disk.Write(file, editor.ToJson(this, true) + "\n");
        }
    }
}
