using System;
using System.Diagnostics;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Addrules
{
    /// <summary>Finds or starts "addrules edit". It is a process of its own, so it outlives a script reload.</summary>
    static class RuleEditor
    {
        const int ConnectMilliseconds = 1000;

        /// <summary>The system opens any URL, also one that starts a program, so nothing else may pass.</summary>
        static readonly Regex LoopbackUrl = new Regex(@"\Ahttp://127\.0\.0\.1:([1-9][0-9]{0,4})/[A-Za-z0-9_?=-]*\z");

        /// <summary>The address of its page.</summary>
        public static string FindOrStart(IEditor editor, Coordinator coordinator)
        {
            var url = RunningUrl(editor);
            if (url != null) return url;
            var run = coordinator.StartServer("edit", "--json", "--no-open");
            url = Parse<RuleEditorServer>(editor, run.Output())?.url ?? "";
            return LoopbackUrl.IsMatch(url) ? url : throw run.Fault("did not give the address of a page on this computer");
        }

        /// <summary>Null if none is running. One that was killed leaves its file behind.</summary>
        public static string RunningUrl(IEditor editor)
        {
            var server = Read<RuleEditorServer>(editor, "edit-server.json");
            var url = LoopbackUrl.Match(server?.url ?? "");
            return url.Success && IsAlive(server.pid) && IsListening(int.Parse(url.Groups[1].Value)) ? server.url : null;
        }

        public static string FileOf(IEditor editor, string name) => Path.Combine(editor.ProjectFolder, "Library", "addrules", name);

        /// <summary>Null if the file is missing, or is being written.</summary>
        public static T Read<T>(IEditor editor, string name) where T : class
        {
            var file = FileOf(editor, name);
            try { return File.Exists(file) ? Parse<T>(editor, File.ReadAllText(file)) : null; }
            catch (Exception error) when (error is IOException || error is UnauthorizedAccessException) { return null; }
        }

        static T Parse<T>(IEditor editor, string text) where T : class
        {
            try { return editor.FromJson<T>(text); }
            catch (ArgumentException) { return null; }
        }

        static bool IsAlive(int pid)
        {
            try { using (Process.GetProcessById(pid)) return pid > 0; }
            catch (Exception error) when (error is ArgumentException || error is InvalidOperationException) { return false; }
        }

        /// <summary>After a restart of the computer, another program may have the old process id.</summary>
        static bool IsListening(int port)
        {
            if (port > IPEndPoint.MaxPort) return false;
            using (var client = new TcpClient(AddressFamily.InterNetwork))
            {
                try { return client.ConnectAsync(IPAddress.Loopback, port).Wait(ConnectMilliseconds); }
                catch (AggregateException) { return false; }
            }
        }
    }
}
