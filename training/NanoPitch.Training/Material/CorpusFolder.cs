namespace NanoPitch.Training.Material;

/// <summary>Where the recordings lie, as docs/corpus.md says.</summary>
internal static class CorpusFolder
{
    public const string Variable = "NANOPITCH_CORPUS";

    /// <summary>Relative to the checkout's root.</summary>
    public static string Default => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } corpus
        ? corpus
        : Path.Combine(
            Environment.GetEnvironmentVariable("NANOPITCH_SHARED") is { Length: > 0 } shared ? shared : "../shared",
            "corpus");
}
