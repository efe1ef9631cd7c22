using System;
using System.IO;
using System.Security.Cryptography;
using System.Text;

namespace Addrules
{
    static class Disk
    {
        /// <summary>Differs after a file is written, made or deleted.</summary>
        public static string Stamp(string file)
        {
            var info = new FileInfo(file);
            return info.Exists ? $"{info.LastWriteTimeUtc.Ticks} {info.Length}" : "";
        }

        public static string Digest(string file)
        {
            if (!File.Exists(file)) return "";
            using (var hash = MD5.Create())
            using (var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
                return Convert.ToBase64String(hash.ComputeHash(stream));
        }

        /// <summary>Replaces the file atomically, and keeps its byte order mark.</summary>
        public static void Write(string file, string text)
        {
            // Unity does not import a .tmp file.
            var draft = file + ".tmp";
            Directory.CreateDirectory(Path.GetDirectoryName(file));
            File.WriteAllText(draft, text, EncodingOf(file));
            try
            {
                if (File.Exists(file)) File.Replace(draft, file, null);
                else File.Move(draft, file);
            }
            finally { File.Delete(draft); }
        }

        static Encoding EncodingOf(string file)
        {
            var plain = new UTF8Encoding(false);
            if (!File.Exists(file)) return plain;
            using (var reader = new StreamReader(file, plain, true))
            {
                reader.Peek();
                return reader.CurrentEncoding;
            }
        }
    }
}
