using Addrules;

/// <summary>For build scripts and -executeMethod. Each call blocks, and logs its findings to the Console.</summary>
public static class AddressableRules
{
    /// <summary>Applies the rules to these assets and folders, or to everything, and saves the groups.</summary>
    /// <exception cref="RulesException">The rules could not be applied, or there is an error finding.</exception>
    public static void Apply(params string[] paths) => Hooks.Coordinator.Apply(paths, new Effects());

    /// <summary>The same as Apply(), for -executeMethod, which takes only a method without parameters.</summary>
    public static void ApplyAll() => Apply();

    /// <summary>Runs "addrules check".</summary>
    /// <exception cref="RulesException">The check could not run, or there is an error finding.</exception>
    public static void Check() => Hooks.Coordinator.Check();
}
