namespace NanoPitch.Tests.Support;

/// <summary>What a test can need from outside the checkout. Any other name is a program on the PATH.</summary>
internal static class Needs
{
    public const string Corpus = "<corpus>";
    public const string Shared = "<shared>";

    /// <summary>
    /// Why a test must be skipped, or null. CI installs every program, and skips only for want of the whole shared
    /// folder; for any other lack a test fails there.
    /// </summary>
    public static string? SkipReason(string[] needs) => needs
        .Where(need => Environment.GetEnvironmentVariable("CI") != "true"
            || (need is Corpus or Shared && !Directory.Exists(Repository.Shared)))
        .Select(Lack).FirstOrDefault(lack => lack is not null);

    private static string? Lack(string need) => need switch
    {
        Corpus =>
            Directory.Exists(Repository.Corpus) ? null : $"No corpus at {Repository.Corpus}; set NANOPITCH_CORPUS.",
        Shared => Directory.Exists(Repository.Shared) ? null : $"No data at {Repository.Shared}; set NANOPITCH_SHARED.",
        _ => ExternalProgram.IsInstalled(need) ? null : $"{need} is not installed.",
    };
}

/// <summary>A fact that is skipped when one of its <see cref="Needs"/> is absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Needs.SkipReason(needs);
}

/// <summary>A theory that is skipped when one of its <see cref="Needs"/> is absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Needs.SkipReason(needs);
}
