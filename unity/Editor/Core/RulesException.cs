using System;

namespace Addrules
{
    /// <summary>The rules were not applied, or the project has errors. The message says how to fix it.</summary>
    public sealed class RulesException : Exception
    {
        /// <summary>Nothing is broken: the work only has to wait.</summary>
        internal readonly bool IsTemporary;

        /// <summary>There is no addrules that this package can run.</summary>
        internal bool IsEngineMissing;

        /// <summary>The work was done, and it found errors in the project.</summary>
        internal bool IsAboutFindings;

        internal static RulesException NoEngine(string message) => new RulesException(message) { IsEngineMissing = true };

        internal RulesException(string message, bool isTemporary = false) : base(message)
        {
            IsTemporary = isTemporary;
        }
    }
}
