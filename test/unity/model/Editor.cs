using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Threading;
using UnityEditor;
using UnityEditor.AddressableAssets.Settings;
using UnityEditor.Build;
using PlayerBuildOption = UnityEditor.AddressableAssets.Settings.AddressableAssetSettings.PlayerBuildOption;

namespace Model
{
    /// <summary>
    /// A model of the Unity editor. It runs frames, and between them does what a user would: one command for each line
    /// on stdin, answered by one line of JSON. Arguments: the package's assembly or "", and "batch", "profiler" or "".
    /// </summary>
    static class Editor
    {
        [Serializable] public class Message { public string level, text, context; }
        [Serializable] public class Entry { public string path, group, address; public string[] labels; }
        [Serializable] public class Group { public string name, schemas; public bool isIncluded; }
        [Serializable] public class Command { public string[] words = { }; }

        /// <summary>What has happened so far.</summary>
        [Serializable]
        public class History
        {
            public List<Message> console = new List<Message>();
            public List<string> saved = new List<string>(), checkedOut = new List<string>(), savedWithoutCheckout = new List<string>();
            /// <summary>As in memory; after "play" and "build", as the game got them.</summary>
            public Entry[] entries;
            /// <summary>As in memory. "schemas" is the text of all the group's schemas.</summary>
            public Group[] groups;
            /// <summary>The paths with an entry when a studio's build processor of the default order had its turn.</summary>
            public string[] seenByStudio = { };
            public string thrown, bar, opened, errorOnPage;
            public int frames, loads, events, entriesHashed, compilesInPlay;
        }

        public static readonly History Record = new History();
        public static readonly Dictionary<string, object> Store = new Dictionary<string, object>();
        public static bool IsBatchMode, IsProfiler, IsPlaying, IsCompiling;
        public static string[] Selected = { };
        public static Func<bool> CancelTask;

        static readonly Stopwatch Clock = Stopwatch.StartNew();
        /// <summary>The result of the last build of content.</summary>
        static Entry[] content = { };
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
            IsProfiler = arguments[1] == "profiler";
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
            Record.groups = Groups.Settings?.groups.Where(group => group != null).Select(group => new Group
            {
                name = group.Name,
                schemas = string.Concat(group.Schemas.Select(schema => schema.Text)),
                isIncluded = group.IsIncluded,
            }).ToArray() ?? new Group[0];
            return Json.Write(Record);
        }

        static void Do(string command, string[] words)
        {
            // The Inspector looks up the entry of the selected asset, which puts it in Addressables' cache.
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
                case "set field": ((AddressableAssetGroupSchema)Assets.Load(words[0])).Set(words[1], words[2]); break;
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
                case "build content": BuildContent(); break;
                case "set preference": EditorPrefs.SetBool(words[0], bool.Parse(words[1])); break;
                case "ignore new entries": Groups.IgnoresNewEntries = true; break;
                case "ignore group edits": Groups.IgnoresGroupEdits = true; break;
                case "execute": Domain.Call(Domain.Named(words[0])); break;
                case "apply": Domain.Call(Domain.Named("AddressableRules.Apply"), new object[] { words }); break;
                case "menu":
                    if (Domain.With<MenuItem>(item => item.menuItem == words[0] && item.validate).All(test => (bool)Domain.Call(test)))
                        Domain.Call(Domain.With<MenuItem>(item => item.menuItem == words[0] && !item.validate).Single());
                    break;
                case "start":
                    Domain.Reload();
                    goto case "type";
                case "type": Type(SettingsScope.User, words); break;
                case "type in project settings": Type(SettingsScope.Project, words); break;
                default: throw new ArgumentException(command);
            }
        }

        /// <summary>The words are the label of a control on a settings page, and its new value.</summary>
        static void Type(SettingsScope scope, string[] words)
        {
            typing = words;
            var pages = Domain.With<SettingsProviderAttribute>(any => true).Select(method => (SettingsProvider)Domain.Call(method));
            pages.Single(page => page.Scope == scope).guiHandler("");
        }

        /// <summary>Neither play nor a build refreshes.</summary>
        static void Play()
        {
            IsPlaying = true;
            Domain.PlayMode?.Invoke(PlayModeStateChange.ExitingEditMode);
            Domain.Reload();
        }

        /// <summary>Addressables takes its turn at 1. Among processors of one order, any may come first.</summary>
        static void Build()
        {
            Record.entries = new Entry[0];
            var processors = Domain.BuildProcessors.ToLookup(processor => Math.Sign(processor.callbackOrder));
            foreach (var processor in processors[-1]) processor.PrepareForBuild(new BuildPlayerContext());
            Record.seenByStudio = Entries().Select(entry => entry.path).ToArray();
            foreach (var processor in processors[0]) processor.PrepareForBuild(new BuildPlayerContext());
            var option = Groups.Settings?.BuildAddressablesWithPlayerBuild;
            var isPreferred = EditorPrefs.GetBool("Addressables.BuildAddressablesWithPlayerBuild", true);
            if (option == PlayerBuildOption.BuildWithPlayer || (option == PlayerBuildOption.PreferencesValue && isPreferred)) BuildContent();
            Record.entries = content;
        }

        static void BuildContent()
        {
            Assets.SaveAll();
            content = Entries();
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
