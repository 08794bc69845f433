namespace NanoPitch.Training.Material;

/// <summary>Where the recordings lie, as docs/corpus.md says.</summary>
internal static class CorpusFolder
{
    public const string Variable = "NANOPITCH_CORPUS";

    private const int FewestFiles = 10;

    /// <summary>Relative to the checkout's root.</summary>
    public static string Default => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } corpus
        ? corpus
        : Path.Combine(
            Environment.GetEnvironmentVariable("NANOPITCH_SHARED") is { Length: > 0 } shared ? shared : "../shared",
            "corpus");

    /// <summary>In the order of their names, from all the folders in a part.</summary>
    public static string[] Files(string corpus, string part, string pattern)
    {
        string folder = Path.Combine(corpus, part);
        string[] paths =
            Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, SearchOption.AllDirectories) : [];
        return paths.Length >= FewestFiles
            ? [.. paths.OrderBy(Path.GetFileName, StringComparer.Ordinal)]
            : throw new IOException(
                $"{folder} has fewer than {FewestFiles} {pattern} files; name the corpus with --corpus");
    }

    /// <summary>The talker, recording or building that a file is from: what its name holds before the hyphen.</summary>
    public static string OriginOf(string path) => Path.GetFileName(path).Split('-')[0];
}
