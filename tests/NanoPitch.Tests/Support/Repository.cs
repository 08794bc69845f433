namespace NanoPitch.Tests.Support;

/// <summary>Where the checkout and the recorded data lie.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of recorded data: NANOPITCH_SHARED, or ../shared.</summary>
    public static string Shared { get; } = Overridable("NANOPITCH_SHARED", Path.Combine(Root, "..", "shared"));

    /// <summary>
    /// The folder that holds dev/, train/ and noise/: NANOPITCH_CORPUS, or corpus/ in <see cref="Shared"/>.
    /// </summary>
    public static string Corpus { get; } = Overridable("NANOPITCH_CORPUS", Path.Combine(Shared, "corpus"));

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    private static string Overridable(string variable, string fallback) =>
        Path.GetFullPath(Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : fallback);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "nanoPitch.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException($"No nanoPitch.sln above {AppContext.BaseDirectory}.");
    }
}
