// What the package exchanges with "addrules bridge" and "addrules edit" (docs/reference/bridge.md).
// Unity's JSON reader knows no null, so every field starts out empty, and stays empty if its key is null or missing.
using System;
using System.Collections.Generic;
using System.Linq;

namespace Addrules
{
    [Serializable]
    sealed class Entry
    {
        public string group = "";
        public string address = "";
        public string[] labels = { };

        public bool Exists => !string.IsNullOrEmpty(group);

        public bool SameAs(Entry other) =>
            group == other.group && address == other.address && new HashSet<string>(labels).SetEquals(other.labels);
    }

    [Serializable]
    sealed class Move
    {
        public string from = "";
        public string to = "";
        public string guid = "";
        public Entry before = new Entry();
    }

    [Serializable]
    sealed class Request
    {
        public const int Protocol = 1;

        public int protocol = Protocol;
        public string[] paths = { };
        public Move[] moves = { };
        public bool automatic = false;
    }

    [Serializable]
    sealed class Change
    {
        public string kind = "";
        public string path = "";
        public string guid = "";
        public string group = "";
        public string label = "";
        public string reason = "";
        public Entry before = new Entry();
        public Entry after = new Entry();

        public bool IsEntryChange => kind == "add-entry" || kind == "update-entry" || kind == "remove-entry";

        /// <summary>Whether this package can apply it.</summary>
        public bool IsSupported =>
            IsEntryChange ? guid != "" && before.Exists == (kind != "add-entry") && after.Exists == (kind != "remove-entry")
            : kind == "add-label" ? label != ""
            : kind == "update-group" ? group != ""
            : (kind == "add-group" || kind == "write-file") && path != "";
    }

    /// <summary>An edit of the existing group whose file is "path".</summary>
    [Serializable]
    sealed class GroupEdit
    {
        public string kind = "";
        public string path = "";
        public string schema = "";
        public bool value = false;

        public bool AddsSchema => kind == "add-schema";
        public bool IsSupported => path != "" && (AddsSchema ? schema != "" : kind == "set-include-in-build");
    }

    [Serializable]
    sealed class FieldValue
    {
        public string field = "";
        public string value = "";
    }

    [Serializable]
    sealed class ExpectedSchema
    {
        public string path = "";
        public FieldValue[] values = { };
    }

    [Serializable]
    sealed class SettingNote
    {
        public string group = "";
        public string text = "";
        public string file = "";
        public int line = 0;

        public override string ToString() =>
            $"~ {group}: {text}" + (file == "" ? "" : line > 0 ? $" ({file}:{line})" : $" ({file})");
    }

    [Serializable]
    sealed class Finding
    {
        public string id = "";
        public string severity = "";
        public string message = "";
        public string[] paths = { };
        public string file = "";
        public int line = 0;

        public bool IsError => severity == "error";

        public override string ToString() =>
            $"{message} [{id}]" + (file == "" ? "" : line > 0 ? $"\n{file}:{line}" : $"\n{file}");
    }

    [Serializable]
    sealed class TextFile
    {
        public string path = "";
        public string text = "";
    }

    [Serializable]
    sealed class Baseline
    {
        public int recorded = 0;
        public Finding[] mended = { };
    }

    [Serializable]
    sealed class Reply
    {
        public int protocol = 0;
        public Change[] changes = { };
        public Finding[] findings = { };
        public Baseline baseline = new Baseline();
        public TextFile[] files = { };
        public Change[] survivors = { };
        public string[] ruleFiles = { };
        public bool hasGroupSettings = false;
        public GroupEdit[] groupEdits = { };
        public ExpectedSchema[] expectedSchemas = { };
        public SettingNote[] settingNotes = { };

        /// <summary>Whether this package can apply all of it. An "update-group" without a path is made by "groupEdits".</summary>
        public bool IsSupported =>
            protocol == Request.Protocol && changes.All(change => change.IsSupported) && groupEdits.All(edit => edit.IsSupported)
            && (groupEdits.Length > 0 || Changes("update-group").All(change => change.path != ""));

        public int Errors => findings.Count(finding => finding.IsError);

        public IEnumerable<Change> Changes(string kind) => changes.Where(change => change.kind == kind);
    }

    /// <summary>The first line that "addrules edit --json" prints, and the file that it keeps while it runs.</summary>
    [Serializable]
    sealed class RuleEditorServer
    {
        public string url = "";
        public int pid = 0;
    }

    [Serializable]
    sealed class ApplyRequest
    {
        public string id = "";
    }

    [Serializable]
    sealed class ApplyResult
    {
        public string id = "";
        public bool ok = false;
        public string message = "";
    }
}
