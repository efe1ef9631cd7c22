using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Addrules
{
    /// <summary>Works out how to start addrules. It reads the disk, so it is used off the main thread.</summary>
    sealed class EngineFinder
    {
        public const string WhereToSet = "Preferences > Addressable Rules";
        const string Script = "addressable-rules/dist/bin/addrules.js";
        const int TrialMilliseconds = 5000;

        static readonly bool IsWindows = Path.DirectorySeparatorChar == '\\';
        static readonly string Exe = IsWindows ? ".exe" : "";
        /// <summary>The stamps of the engines that a test run has started successfully, by file.</summary>
        static readonly ConcurrentDictionary<string, string> KnownToRun = new ConcurrentDictionary<string, string>();

        readonly string project, package, setting, placeOfSetting;

        public EngineFinder(IEditor editor)
        {
            project = editor.ProjectFolder;
            package = editor.PackageFolder;
            var isUsersOwn = editor.EngineSetting.Trim() != "";
            // The team's path may have been typed on Windows.
            setting = (isUsersOwn ? editor.EngineSetting : TeamSettings.Read(editor).enginePath.Replace('\\', '/')).Trim().Trim('"');
            placeOfSetting = isUsersOwn ? WhereToSet : "Project Settings > Addressable Rules";
        }

        /// <summary>The executable or script.</summary>
        public string Find()
        {
            if (setting == "") return FirstThatRuns();
            var file = Path.Combine(project, setting);
            // What npm puts on PATH on Windows needs a shell. The script that it starts lies close by.
            var beside = IsWindows && !IsScript(file) && !file.EndsWith(Exe, StringComparison.OrdinalIgnoreCase);
            return (beside ? ScriptsNear(Path.GetDirectoryName(file)) : new[] { file }).FirstOrDefault(File.Exists)
                ?? throw RulesException.NoEngine($"The addrules program was not found at {file}. Correct or clear the path in {placeOfSetting}.");
        }

        public ProcessStartInfo Command(string engine, IEnumerable<string> arguments)
        {
            var node = Recorded("node").Concat(new[] { Path.GetDirectoryName(engine) }.Concat(SearchPath())
                .Select(folder => Path.Combine(folder, "node" + Exe))).FirstOrDefault(File.Exists);
            if (node == null && IsScript(engine))
                throw RulesException.NoEngine($"{engine} needs Node.js, which was not found. Install Node.js. If it is already installed, open a terminal in the project folder and run \"addrules install\", so that Unity can find it.");

            var words = IsScript(engine) ? arguments.Prepend(engine) : arguments;
            var command = new ProcessStartInfo(IsScript(engine) ? node : engine, string.Join(" ", words.Select(Quoted)))
            {
                WorkingDirectory = project,
                UseShellExecute = false,
                CreateNoWindow = true,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            // On macOS and Linux, npm's "addrules" looks for Node on PATH.
            if (node != null && !IsWindows)
                command.EnvironmentVariables["PATH"] = string.Join(":", SearchPath().Prepend(Path.GetDirectoryName(node)));
            return command;
        }

        string FirstThatRuns()
        {
            var reasons = new List<string>();
            foreach (var engine in Candidates().Where(File.Exists).Distinct())
            {
                var reason = WhyItCannotRun(engine);
                if (reason == null) return engine;
                reasons.Add(reason);
            }
            throw RulesException.NoEngine(string.Join("\n", reasons.Prepend(
                "The addrules program was not found, and this package does not include one that runs on this computer. " +
                $"Install it (see docs/guides/installing.md in addressable-rules). If you still see this message, enter its path in {WhereToSet}.")));
        }

        /// <summary>Null if it runs. Only a test run can tell, because an editor under Rosetta reports the machine as x64.</summary>
        string WhyItCannotRun(string engine)
        {
            var stamp = Disk.Stamp(engine);
            if (KnownToRun.TryGetValue(engine, out var known) && known == stamp) return null;
            try
            {
                using (var trial = Process.Start(Command(engine, new[] { "--version" })))
                {
                    trial.StandardInput.Close();
                    // A program for another system fails at once. A slow one may be under a virus scan.
                    if (!trial.WaitForExit(TrialMilliseconds)) trial.Kill();
                    else if (trial.ExitCode != 0) return $"{engine} stopped with exit code {trial.ExitCode}.";
                }
            }
            catch (InvalidOperationException) { /* It ended just before it was killed. */ }
            catch (Win32Exception error) { return $"{engine} cannot be started: {error.Message}"; }
            catch (RulesException error) { return error.Message; }
            KnownToRun[engine] = stamp;
            return null;
        }

        IEnumerable<string> Candidates()
        {
            var system = IsWindows ? "win32" : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? "darwin" : "linux";
            // Windows and macOS on Arm run both, whichever the editor was built for.
            var isArm = RuntimeInformation.OSArchitecture == Architecture.Arm64;
            foreach (var processor in isArm ? new[] { "arm64", "x64" } : new[] { "x64", "arm64" })
                yield return MadeExecutable(Path.Combine(package, "Engine~", $"{system}-{processor}", "addrules" + Exe));
            foreach (var folder in ProjectAndAbove())
                yield return Path.Combine(folder, "node_modules", Script);
            foreach (var file in Recorded("executable").Concat(Recorded("script")))
                yield return file;
            foreach (var folder in SearchPath())
            {
                yield return Path.Combine(folder, "addrules" + Exe);
                if (IsWindows) yield return ScriptsNear(folder).First();
            }
        }

        static bool IsScript(string file) => Regex.IsMatch(file, @"\.[cm]?js$");

        static IEnumerable<string> ScriptsNear(string folder) =>
            new[] { "node_modules", ".." }.Select(step => Path.Combine(folder, step, Script));

        /// <summary>Unity may drop the execute bit when it unpacks a package.</summary>
        static string MadeExecutable(string file)
        {
            if (IsWindows || !File.Exists(file)) return file;
            using (var chmod = Process.Start(new ProcessStartInfo("/bin/chmod", "+x " + Quoted(file)) { UseShellExecute = false }))
                chmod.WaitForExit();
            return file;
        }

        /// <summary>An editor started from the Hub may lack the shell's PATH, so the usual folders are added.</summary>
        static IEnumerable<string> SearchPath() =>
            (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .Select(folder => folder.Trim('"'))
                .Where(folder => folder.IndexOfAny(Path.GetInvalidPathChars()) < 0 && Path.IsPathRooted(folder))
                .Concat(IsWindows ? new string[0] : new[] { "/usr/local/bin", "/opt/homebrew/bin" });

        IEnumerable<string> ProjectAndAbove()
        {
            for (var folder = project; folder != null; folder = Path.GetDirectoryName(folder)) yield return folder;
        }

        /// <summary>The values of name='…' and name_link='…' in the shell script that "addrules install" wrote.</summary>
        IEnumerable<string> Recorded(string name)
        {
            var git = GitFolder.FindShared(project);
            if (git == null) yield break;
            var launcher = Path.Combine(git, "addrules", "run");
            if (!File.Exists(launcher)) yield break;
            foreach (Match line in Regex.Matches(File.ReadAllText(launcher), $@"(?m)^{name}(?:_link)?='(.+)'\r?$"))
                yield return line.Groups[1].Value.Replace(@"'\''", "'");
        }

        /// <summary>No shell is involved. On Windows a name cannot contain a quote, and ours never end in a backslash.</summary>
        static string Quoted(string word) => $"\"{(IsWindows ? word : word.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";
    }
}
