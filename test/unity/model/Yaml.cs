using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace Model
{
    /// <summary>Enough of Unity's YAML for the fields that the model keeps in memory. It folds no long lines.</summary>
    static class Yaml
    {
        public static string Field(string text, string key) =>
            Unquoted(Regex.Match(text, $@"(?m)^([ -]*){key}: ?(.*(?:\n {{6}}\S.*)*)").Groups[2].Value.Replace("\n      ", " "));

        public static string WithField(string text, string key, object value) => Regex.Replace(text, $@"(?m)(?<=^ *{key}: ).*", value.ToString());

        static Regex ListAt(string key) => new Regex($@"(?m)^( *){key}:.*\n(?:\1- (.*\n(?:\1  .*\n)*))*");

        /// <summary>An item of several lines comes as it is spelled.</summary>
        public static List<string> Items(string text, string key) =>
            ListAt(key).Match(text).Groups[2].Captures.Cast<Capture>().Select(item => item.Value).ToList();

        public static List<string> Texts(string text, string key) => Items(text, key).ConvertAll(item => Unquoted(item.TrimEnd('\n')));

        public static List<string> Guids(string text, string key) => Items(text, key).ConvertAll(item => Regex.Match(item, @"guid: (\w+)").Groups[1].Value);

        public static string List(string indent, string key, IEnumerable<string> items) =>
            $"{indent}{key}:{(items.Any() ? "" : " []")}\n{string.Concat(items.Select(item => $"{indent}- {item.TrimEnd('\n')}\n"))}";

        public static string WithList(string text, string key, IEnumerable<string> items) =>
            ListAt(key).Replace(text, found => List(found.Groups[1].Value, key, items), 1);

        public static string Reference(string guid) => guid == "" ? "{fileID: 0}" : $"{{fileID: 11400000, guid: {guid}, type: 2}}";

        public static string Quoted(string value)
        {
            if (value.Any(unit => unit > '~'))
                return $"\"{string.Concat(value.Select(unit => unit > 0xff ? $"\\u{(int)unit:X4}" : unit > '~' ? $"\\x{(int)unit:X2}" : Regex.Replace(unit.ToString(), @"[""\\]", @"\$0")))}\"";
            return Regex.IsMatch(value, @"^[^\w/]|: | #|[: ]$") ? $"'{value.Replace("'", "''")}'" : value;
        }

        static string Unquoted(string value) =>
            value.StartsWith("\"") ? Regex.Unescape(value.Substring(1, value.Length - 2))
            : value.StartsWith("'") ? value.Substring(1, value.Length - 2).Replace("''", "'")
            : value;
    }
}
