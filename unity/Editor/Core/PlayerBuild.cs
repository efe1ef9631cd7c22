using System.Collections.Generic;

namespace Addrules
{
    /// <summary>Applies the rules before a player build, and fails the build if it would ship something out of date.</summary>
    static class PlayerBuild
    {
        public static void Prepare(Coordinator coordinator, IAddressables addressables)
        {
            var problems = new List<string>();
            var effects = new Effects();
            // The next build will find nothing to change, so this one must name every problem.
            try { coordinator.Apply(new string[0], effects); }
            catch (RulesException error) { problems.Add(error.Message); }

            if (effects.ChangedGroups && !addressables.BuildsContentWithPlayer)
                problems.Add("The rules changed the Addressables groups, but your Addressables content is built separately from the player, so it does not have these changes yet. " +
                    "Rebuild the Addressables content, and then build the player again.");
            foreach (var script in effects.WrittenScripts)
                problems.Add($"The rules changed {script}, and Unity must compile it first. Wait until Unity has compiled it, and then build again.");
            if (problems.Count > 0) throw new RulesException(string.Join("\n", problems));
        }
    }

    /// <summary>What one or more plans did, apart from their messages.</summary>
    sealed class Effects
    {
        public bool ChangedGroups;
        public readonly HashSet<string> WrittenScripts = new HashSet<string>();
        /// <summary>Not written, because Unity would compile them under the running game.</summary>
        public readonly HashSet<string> PostponedScripts = new HashSet<string>();
    }
}
