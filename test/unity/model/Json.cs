using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Model
{
    /// <summary>As JsonUtility is documented: the public fields of serializable classes, arrays and lists, and no null.</summary>
    static class Json
    {
        static readonly Regex Token = new Regex(@"\G\s*(""(?>[^""\\]+|\\.)*""|[{}\[\]:,]|-?[\d.]+|true|false|null)");

        static FieldInfo[] FieldsOf(Type type) =>
            type.IsSerializable || type.IsSubclassOf(typeof(UnityEngine.ScriptableObject)) ? type.GetFields(BindingFlags.Public | BindingFlags.Instance).Where(field => !field.IsInitOnly).ToArray() : new FieldInfo[0];

        public static string Write(object value)
        {
            if (value is string text) return $"\"{Regex.Replace(text, @"[""\\\x00-\x1f]", found => $"\\u{(int)found.Value[0]:x4}")}\"";
            if (value is bool || value is int) return value.ToString().ToLowerInvariant();
            if (value is IList list) return $"[{string.Join(",", list.Cast<object>().Select(Write))}]";
            return $"{{{string.Join(",", FieldsOf(value.GetType()).Select(field => $"\"{field.Name}\":{Write(field.GetValue(value) ?? "")}"))}}}";
        }

        /// <summary>One field on a line. The package asks this only for an object without nested values.</summary>
        public static string WriteIndented(object value) =>
            $"{{\n{string.Join(",\n", FieldsOf(value.GetType()).Select(field => $"    \"{field.Name}\": {Write(field.GetValue(value))}"))}\n}}";

        public static object Read(string text, Type type, object into = null)
        {
            var found = Token.Matches(text).Cast<Match>().ToList();
            var tokens = new Queue<string>(found.Select(match => match.Groups[1].Value));
            try
            {
                var value = tokens.Peek() == "{" ? Parse(tokens) : null;
                if (value != null && tokens.Count == 0 && found.Sum(match => match.Length) == text.TrimEnd().Length) return Fit(value, type, into);
            }
            catch (Exception error) when (error is InvalidOperationException || error is FormatException) { }
            throw new ArgumentException("JSON parse error");
        }

        static object Parse(Queue<string> tokens)
        {
            var token = tokens.Dequeue();
            if (token[0] == '"') return Regex.Unescape(token.Substring(1, token.Length - 2));
            if (token == "null") return null;
            if (token == "true" || token == "false") return token == "true";
            if (token != "{" && token != "[") return (int)double.Parse(token);
            var fields = new Dictionary<string, object>();
            var items = new List<object>();
            while (tokens.Peek() != (token == "{" ? "}" : "]"))
            {
                var item = Parse(tokens);
                if (token == "[") items.Add(item);
                else if (tokens.Dequeue() == ":") fields[item.ToString()] = Parse(tokens);
                if (tokens.Peek() == ",") tokens.Dequeue();
            }
            tokens.Dequeue();
            return token == "{" ? fields : (object)items;
        }

        /// <summary>Null if the value is of another kind. The field then stays as it was.</summary>
        static object Fit(object value, Type type, object into = null)
        {
            if (type == typeof(string) || type.IsPrimitive) return type.IsInstanceOfType(value) ? value : null;
            if (typeof(IList).IsAssignableFrom(type))
            {
                if (!(value is List<object>)) return null;
                var itemType = type.GetElementType() ?? type.GetGenericArguments()[0];
                var items = new ArrayList(((List<object>)value).Select(item => Fit(item, itemType)).ToList()).ToArray(itemType);
                return type.IsArray ? items : Activator.CreateInstance(type, new object[] { items });
            }
            var made = into ?? Activator.CreateInstance(type, true);
            var fields = value as Dictionary<string, object> ?? new Dictionary<string, object>();
            foreach (var field in FieldsOf(type).Where(member => fields.ContainsKey(member.Name)))
                field.SetValue(made, Fit(fields[field.Name], field.FieldType) ?? field.GetValue(made));
            return made;
        }
    }
}
