using System;
using System.ComponentModel;
using System.Diagnostics;
using System.IO;
using System.Text;
using System.Threading;
using System.Threading.Tasks;

namespace Addrules
{
    /// <summary>One run of addrules. Finding it, starting it and talking to it all happen on other threads.</summary>
    sealed class EngineRun
    {
        /// <summary>About five times the size of the plan for 100,000 assets.</summary>
        const int LongestOutput = 128 << 20;
        const string Remedy = "Install the version of addressable-rules that matches this Unity package, or enter the path of that version in " + EngineFinder.WhereToSet + ".";
        static readonly Encoding Utf8 = new UTF8Encoding(false);

        readonly IEditor editor;
        readonly Task task;
        readonly object gate = new object();
        Process process;
        bool stopped;
        string engine = "addrules", output = "", errors = "";
        int exitCode;

        public readonly double StartedAt;

        public EngineRun(IEditor editor, string input, params string[] arguments) : this(editor, input, false, arguments) { }

        /// <summary>For a command that keeps running. This run ends when the command says that it is ready, and then lets go of the process.</summary>
        public static EngineRun OfServer(IEditor editor, string[] arguments) => new EngineRun(editor, "", true, arguments);

        EngineRun(IEditor editor, string input, bool isServer, string[] arguments)
        {
            this.editor = editor;
            StartedAt = editor.Seconds;
            var finder = new EngineFinder(editor);
            task = OnOwnThread(() => Run(finder, input, isServer, arguments));
        }

        public bool HasEnded(int waitMilliseconds = 0) => Task.WaitAny(new[] { task }, waitMilliseconds) == 0;

        public void Stop()
        {
            lock (gate)
            {
                stopped = true;
                try { process?.Kill(); }
                catch (Exception error) when (error is InvalidOperationException || error is Win32Exception) { /* It has ended. */ }
            }
        }

        public RulesException Fault(string what, string details = "") =>
            new RulesException($"{engine} {what}. {Remedy}\n{details.Substring(0, Math.Min(details.Length, 2000))}".TrimEnd());

        RulesException Unusable(string what, string details = "") => RulesException.NoEngine(Fault(what, details).Message);

        /// <summary>What it printed, once it has ended. Throws if it could not do its work.</summary>
        public string Output()
        {
            task.GetAwaiter().GetResult();
            const string lead = "addrules: ";
            var at = errors.IndexOf(lead, StringComparison.Ordinal);
            if (exitCode == 2 && at >= 0)
            {
                var message = errors.Substring(at + lead.Length).Trim();
                throw message.StartsWith("unknown command", StringComparison.Ordinal) ? Unusable("is too old") : new RulesException(message);
            }
            // Exit code 1 goes with a report of errors. Without one, it is how Node ends after a crash.
            if (exitCode != 0 && (exitCode != 1 || output == "")) throw Fault($"stopped with exit code {exitCode}", errors);
            return output;
        }

        public Reply Reply()
        {
            var text = Output();
            try
            {
                var reply = text.Contains("\"findings\":") ? editor.FromJson<Reply>(text) : null;
                if (reply != null && (exitCode == 1) == (reply.Errors > 0)) return reply;
            }
            catch (ArgumentException) { /* It is no JSON. */ }
            throw Fault("printed output that this package cannot read", text + errors);
        }

        void Run(EngineFinder finder, string input, bool isServer, string[] arguments)
        {
            engine = finder.Find();
            var command = finder.Command(engine, arguments);
            command.StandardOutputEncoding = command.StandardErrorEncoding = Utf8;
            command.EnvironmentVariables["NO_COLOR"] = "1";
            using (var started = Start(command))
            {
                lock (gate) process = started;
                if (stopped) Stop();
                if (isServer) ReadFirstLine(started);
                else ReadToEnd(started, input);
                lock (gate) process = null;
            }
        }

        void ReadToEnd(Process started, string input)
        {
            // We read and write all three pipes at once, because one full pipe would block the process.
            var pipes = new[]
            {
                OnOwnThread(() => Send(started.StandardInput, input)),
                OnOwnThread(() => output = Receive(started.StandardOutput)),
                OnOwnThread(() => errors = Receive(started.StandardError)),
            };
            Task.WaitAll(pipes);
            started.WaitForExit();
            exitCode = started.ExitCode;
        }

        /// <summary>It leaves no thread reading from the process, because such a thread would block a script reload.</summary>
        void ReadFirstLine(Process started)
        {
            using (var lines = started.StandardOutput)
            using (started.StandardError)
            {
                var first = lines.ReadLine() ?? "";
                if (first.Contains("\"ready\""))
                {
                    output = first;
                    started.StandardInput.Close();
                }
                // It could not start, and says why as it ends.
                else ReadToEnd(started, "");
            }
        }

        Process Start(ProcessStartInfo command)
        {
            try { return Process.Start(command); }
            catch (Win32Exception error) { throw Unusable("cannot be started", error.Message); }
        }

        static void Send(StreamWriter pipe, string text)
        {
            // The writer's own encoding is the system's code page.
            var bytes = Utf8.GetBytes(text);
            try { using (pipe) pipe.BaseStream.Write(bytes, 0, bytes.Length); }
            catch (IOException) { /* It ended without reading. Its exit code says why. */ }
        }

        string Receive(StreamReader pipe)
        {
            var text = new StringBuilder();
            var buffer = new char[1 << 16];
            for (int count; text.Length <= LongestOutput && (count = pipe.Read(buffer, 0, buffer.Length)) > 0;)
                text.Append(buffer, 0, count);
            if (text.Length <= LongestOutput) return text.ToString();
            Stop();
            return "";
        }

        static Task OnOwnThread(Action action) =>
            Task.Factory.StartNew(action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}
