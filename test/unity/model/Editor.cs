using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Threading;
using UnityEditor;
using UnityEditor.Build;

namespace Model
{
    /// <summary>
    /// A model of the Unity editor. It runs frames, and between them does what a user would: one command for each line
    /// on stdin, answered by one line of JSON. Arguments: the package's assembly or "", and "batch" or "".
    /// </summary>
    static class Editor
    {
        [Serializable] public class Message { public string level, text, context; }
        [Serializable] public class Entry { public string path, group, address; public string[] labels; }
        [Serializable] public class Command { public string[] words = { }; }

        /// <summary>What has happened so far.</summary>
        [Serializable]
        public class History
        {
            public List<Message> console = new List<Message>();
            public List<string> saved = new List<string>(), checkedOut = new List<string>();
            /// <summary>As in memory; after "play" and "build", as the game got them.</summary>
            public Entry[] entries;
            public string thrown, bar, opened;
            public int frames, loads, events;
        }

        public static readonly History Record = new History();
        public static readonly Dictionary<string, object> Store = new Dictionary<string, object>();
        public static bool IsBatchMode, IsPlaying, IsCompiling;
        public static string[] Selected = { };
        public static Func<bool> CancelTask;

        static readonly Stopwatch Clock = Stopwatch.StartNew();
        static double skipped, skipAtBar;
        static bool cancelsAtBar;
        static string[] typing;

        public static double Seconds => Clock.Elapsed.TotalSeconds + skipped;
        public static T Stored<T>(string key, T fallback) => Store.TryGetValue(key, out var value) ? (T)value : fallback;
        public static string Typed(string label, string value) => typing[0] == label ? typing[1] : value;

        public static void Log(string level, object text, UnityEngine.Object context) =>
            Record.console.Add(new Message { level = level, text = text.ToString(), context = context?.Path });

        public static bool ShowModalBar()
        {
            Record.bar = "modal";
            skipped += skipAtBar;
            return cancelsAtBar;
        }

        static void Main(string[] arguments)
        {
            Domain.File = arguments[0];
            IsBatchMode = arguments[1] == "batch";
            var lines = new BlockingCollection<string>();
            new Thread(() =>
            {
                var input = new StreamReader(Console.OpenStandardInput());
                for (string line; (line = input.ReadLine()) != null;) lines.Add(line);
                lines.CompleteAdding();
            }) { IsBackground = true }.Start();

            var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
            while (!lines.IsCompleted)
            {
                if (lines.TryTake(out var line, 10)) output.WriteLine(Answer(((Command)Json.Read(line, typeof(Command))).words));
                EditorApplication.update?.Invoke();
                if (IsCompiling) Domain.Reload();
                Record.frames++;
            }
            Domain.Quitting?.Invoke();
        }

        static string Answer(string[] words)
        {
            Record.thrown = null;
            Record.entries = null;
            try { Do(words[0], words.Skip(1).ToArray()); }
            catch (Exception error) { Record.thrown = $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}"; }
            Record.entries = Record.entries ?? Entries();
            return Json.Write(Record);
        }

        static void Do(string command, string[] words)
        {
            var entry = words.Length > 0 ? Groups.Settings?.Find(Assets.GuidOf(words[0], false)) : null;
            switch (command)
            {
                case "look": break;
                case "refresh": Assets.Refresh(); break;
                case "save": Assets.SaveAll(); break;
                case "reload": Domain.Reload(); break;
                case "select": Selected = words.Select(path => Assets.GuidOf(path, false)).ToArray(); break;
                case "touch": Assets.Load(words[0]).Dirty = true; break;
                case "set address": entry.SetAddress(words[1]); break;
                case "add label": Groups.Settings.AddLabel(words[0]); break;
                case "use version control": Assets.HasVersionControl = true; break;
                case "forbid checkout": Assets.ForbidsCheckout = true; break;
                case "skip seconds": skipped += int.Parse(words[0]); break;
                case "skip seconds at bar": skipAtBar = int.Parse(words[0]); break;
                case "cancel at bar": cancelsAtBar = true; break;
                case "cancel task": CancelTask(); break;
                case "stop": IsPlaying = false; break;
                case "play": Play(); break;
                case "build": Build(); break;
                case "execute": Domain.Call(Domain.Named(words[0])); break;
                case "apply": Domain.Call(Domain.Named("AddressableRules.Apply"), new object[] { words }); break;
                case "menu":
                    if (Domain.With<MenuItem>(item => item.menuItem == words[0] && item.validate).All(test => (bool)Domain.Call(test)))
                        Domain.Call(Domain.With<MenuItem>(item => item.menuItem == words[0] && !item.validate).Single());
                    break;
                case "start":
                    Domain.Reload();
                    goto case "type";
                case "type":
                    typing = words;
                    ((SettingsProvider)Domain.Call(Domain.With<SettingsProviderAttribute>(any => true).Single())).guiHandler("");
                    break;
                default: throw new ArgumentException(command);
            }
        }

        /// <summary>Neither play nor a build refreshes.</summary>
        static void Play()
        {
            IsPlaying = true;
            Domain.PlayMode?.Invoke(PlayModeStateChange.ExitingEditMode);
            Domain.Reload();
        }

        /// <summary>Addressables takes its turn at 1.</summary>
        static void Build()
        {
            Record.entries = new Entry[0];
            foreach (var processor in Domain.BuildProcessors.Where(own => own.callbackOrder < 1)) processor.PrepareForBuild(new BuildPlayerContext());
            Assets.SaveAll();
            Record.entries = Entries();
        }

        /// <summary>A label that the settings do not list does not count.</summary>
        public static Entry[] Entries() =>
            Groups.Settings?.groups.Where(group => group != null).SelectMany(group => group.Entries.Values).Select(entry => new Entry
            {
                path = Assets.PathOf(entry.Guid),
                group = entry.parentGroup.Name,
                address = entry.address,
                labels = entry.labels.Intersect(Groups.Settings.Labels).OrderBy(label => label, StringComparer.Ordinal).ToArray(),
            }).ToArray() ?? new Entry[0];
    }
}
