using NanoPitch.Simulator.Audio.Decoding;

namespace NanoPitch.Cli.Track;

/// <summary>An input, and its result's path within the output folder, without the format's suffix.</summary>
internal sealed record BatchItem(string Input, string Name);

/// <summary>Finds a batch's inputs and gives each a result of its own.</summary>
internal static class BatchPlan
{
    // Results may be copied to a file system that ignores case.
    private static readonly StringComparer NameComparer = StringComparer.OrdinalIgnoreCase;

    /// <summary>The audio in a folder and below it, named so that the results mirror the subfolders.</summary>
    /// <param name="passedOver">Gets the files that are not audio, hidden ones aside.</param>
    public static List<BatchItem> ListFolder(string folder, List<string> passedOver) =>
    [
        .. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { IgnoreInaccessible = false })
            .Order(StringComparer.Ordinal)
            .Where(path => IsAudio(path, passedOver))
            .Select(ForFile),
        .. Directory.EnumerateDirectories(folder, "*", new EnumerationOptions
        {
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        })
            .Order(StringComparer.Ordinal)
            .SelectMany(below => ListFolder(below, passedOver).Select(
                item => item with { Name = Path.Combine(Path.GetFileName(below), item.Name) })),
    ];

    public static BatchItem ForFile(string path) => new(path, Path.GetFileNameWithoutExtension(path));

    /// <summary>
    /// Drops repeated inputs, and renames results that would share a name, telling <paramref name="renamed"/>.
    /// </summary>
    public static List<BatchItem> Separate(IEnumerable<BatchItem> items, Action<BatchItem> renamed)
    {
        ILookup<string, BatchItem> byName = items
            .DistinctBy(item => item.Input.Length == 0 ? "" : Path.GetFullPath(item.Input))
            .ToLookup(item => item.Name, NameComparer);
        var taken = new HashSet<string>(
            byName.Where(namesakes => namesakes.Count() == 1).Select(namesakes => namesakes.Key), NameComparer);
        List<BatchItem> plan = [];
        foreach (BatchItem[] namesakes in byName.Select(namesakes => namesakes.ToArray()))
        {
            if (namesakes.Length == 1)
            {
                plan.Add(namesakes[0]);
                continue;
            }

            bool extensionsDiffer =
                namesakes.DistinctBy(item => Path.GetExtension(item.Input), NameComparer).Count() == namesakes.Length;
            foreach (BatchItem item in namesakes)
            {
                string wanted = extensionsDiffer
                    ? item.Name + Path.GetExtension(item.Input)
                    : Path.Combine(Directory.GetParent(item.Input)!.Name.Trim('/', '\\', ':'), item.Name);
                string name = wanted;
                for (int number = 2; !taken.Add(name); number++)
                {
                    name = $"{wanted}-{number}";
                }

                plan.Add(item with { Name = name });
                renamed(plan[^1]);
            }
        }

        return plan;
    }

    private static bool IsAudio(string path, List<string> passedOver)
    {
        bool isAudio = AudioFormats.LooksLikeAudio(path);
        if (!isAudio)
        {
            passedOver.Add(path);
        }

        return isAudio;
    }
}
