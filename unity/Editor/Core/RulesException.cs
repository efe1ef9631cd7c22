using System;

namespace Addrules
{
    /// <summary>The rules were not applied, or the project has errors. The message gives the remedy.</summary>
    public sealed class RulesException : Exception
    {
        /// <summary>Nothing is broken: the work only has to wait.</summary>
        internal readonly bool IsMild;

        internal RulesException(string message, bool isMild = false) : base(message)
        {
            IsMild = isMild;
        }
    }
}
