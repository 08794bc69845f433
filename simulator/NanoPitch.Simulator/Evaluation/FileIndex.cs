namespace NanoPitch.Simulator.Evaluation;

/// <summary>The files in a folder and below it, by name without extension, whatever the capitals.</summary>
internal sealed class FileIndex
{
    private static readonly string[] DoubleExtensions = [".ref.csv", ".f0.csv", ".f0.txt", ".f0.jsonl", ".labels.txt"];

    private readonly ILookup<string, string> _byName;

    public FileIndex(string folder, bool recurse = true)
    {
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"{folder}: no such folder");
        }

        Paths =
        [
            .. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = recurse })
                .Order(StringComparer.Ordinal),
        ];
        _byName = Paths.ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
    }

    public string[] Paths { get; }

    public static string ExtensionOf(string path) =>
        DoubleExtensions.FirstOrDefault(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        ?? Path.GetExtension(path).ToLowerInvariant();

    public static string NameOf(string path) => Path.GetFileName(path)[..^ExtensionOf(path).Length];

    /// <summary>The only one of some files that could each serve, or null if there is none.</summary>
    public static string? Single(IEnumerable<string> paths) => paths.Take(2).ToArray() switch
    {
        [var first, var second] => throw new InvalidDataException($"both {first} and {second} fit; keep one of them"),
        var found => found.FirstOrDefault(),
    };

    /// <summary>The files of a name whose extension comes earliest in the list.</summary>
    public IEnumerable<string> Preferred(string name, string[] extensions) => extensions
        .Select(extension => Named(name).Where(path => ExtensionOf(path) == extension))
        .FirstOrDefault(paths => paths.Any()) ?? [];

    public IEnumerable<string> Named(string name) => _byName[name];
}
