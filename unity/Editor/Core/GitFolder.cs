using System.IO;
using System.Text.RegularExpressions;

namespace Addrules
{
    /// <summary>Reads git's own folder. It runs no git command, since it is asked often.</summary>
    static class GitFolder
    {
        /// <summary>The same signs that "addrules watch" waits for, each with its name in a message.</summary>
        static readonly string[][] Signs =
        {
            new[] { "rebase-merge", "a rebase" },
            new[] { "rebase-apply", "a rebase" },
            new[] { "MERGE_HEAD", "a merge" },
            new[] { "CHERRY_PICK_HEAD", "a cherry-pick" },
            new[] { "REVERT_HEAD", "a revert" },
            new[] { "index.lock", "a checkout or commit (if none is running, delete index.lock in the git folder)" },
        };

        /// <summary>What git is in the middle of, or null.</summary>
        public static string Activity(string project)
        {
            var git = Find(project);
            if (git == null) return null;
            foreach (var sign in Signs)
                if (File.Exists(Path.Combine(git, sign[0])) || Directory.Exists(Path.Combine(git, sign[0]))) return sign[1];
            return null;
        }

        /// <summary>The folder that all worktrees of the repository share, or null.</summary>
        public static string FindShared(string project)
        {
            var git = Find(project);
            return git != null && File.Exists(Path.Combine(git, "commondir")) ? Follow(Path.Combine(git, "commondir")) : git;
        }

        static string Find(string project)
        {
            for (var folder = project; folder != null; folder = Path.GetDirectoryName(folder))
            {
                var git = Path.Combine(folder, ".git");
                if (Directory.Exists(git)) return git;
                // In a worktree or a submodule, it is a file that names the real folder.
                if (File.Exists(git)) return Follow(git);
            }
            return null;
        }

        static string Follow(string pointer) =>
            Path.Combine(Path.GetDirectoryName(pointer), Regex.Replace(File.ReadAllText(pointer), "^gitdir:", "").Trim());
    }
}
