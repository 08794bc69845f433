namespace NanoPitch.Tests.Release;

/// <summary>The releases in tests/release. Each made its own files there, which never change.</summary>
internal static class Releases
{
    public static string[] All { get; } =
        [.. Directory.GetDirectories(Repository.PathOf("tests", "release")).Select(Path.GetFileName).Order()!];

    public static string PathOf(string release, string name) => Repository.PathOf("tests", "release", release, name);

    public static TheoryData<string, string> EachWith(params string[] cases)
    {
        TheoryData<string, string> pairs = [];
        Array.ForEach(All, release => Array.ForEach(cases, item => pairs.Add(release, item)));
        return pairs;
    }
}
