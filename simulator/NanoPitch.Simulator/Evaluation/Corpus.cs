namespace NanoPitch.Simulator.Evaluation;

/// <summary>Finds the references in a folder tree and pairs each with its audio.</summary>
internal static class Corpus
{
    // In order of preference, should a recording have several.
    private static readonly string[] SureExtensions = [".ref.csv", ".pev", ".fx", ".f0ref", ".f0"];

    // Notes and transcripts have these too, so such a file counts only when it is named after audio or a track.
    private static readonly string[] PlainExtensions = [".csv", ".tsv", ".txt"];

    /// <param name="path">A folder, one reference file or one audio file.</param>
    /// <param name="hasTrack">Whether a recording of that name has a track, so that it can do without audio.</param>
    /// <param name="warn">Is told of audio in the folder that has no reference.</param>
    /// <param name="withLabels">Whether labels of speech count, beside a reference of pitch or in its place.</param>
    public static Recording[] Find(
        string path, Func<string, bool>? hasTrack = null, Action<string>? warn = null, bool withLabels = false)
    {
        if (!Path.Exists(path))
        {
            throw new FileNotFoundException($"{path}: no such folder or file");
        }

        bool isFolder = Directory.Exists(path);
        FileIndex files =
            new(isFolder ? path : Path.GetDirectoryName(path) is { Length: > 0 } own ? own : ".", isFolder);
        if (!isFolder && !RecordingAudio.LooksLikeAudio(path))
        {
            return [Pair(path, files) with { LabelsPath = withLabels && LabelRows.AreIn(path) ? path : null }];
        }

        string[] sure = withLabels ? [.. SureExtensions, LabelRows.Suffix] : SureExtensions;
        string[] extensions = [.. sure, .. PlainExtensions];
        Recording[] recordings =
        [
            .. files.Paths.Where(file => extensions.Contains(FileIndex.ExtensionOf(file)))
                .Where(file =>
                    isFolder || RecordingName(file).Equals(FileIndex.NameOf(path), StringComparison.OrdinalIgnoreCase))
                .Select(file => Pair(file, files))
                .Where(recording => recording.AudioPath is not null || hasTrack?.Invoke(recording.Name) == true
                    || sure.Contains(FileIndex.ExtensionOf(recording.ReferencePath)))
                .GroupBy(one => one.AudioPath ?? (withLabels ? StemOf(one.ReferencePath) : one.ReferencePath))
                .Select(all => all.OrderBy(one => Array.IndexOf(extensions, FileIndex.ExtensionOf(one.ReferencePath))))
                .Select(same => withLabels ? WithLabels([.. same]) : same.First()),
        ];
        if (recordings.Length == 0)
        {
            bool hasLabels = !withLabels && files.Paths.Any(file => FileIndex.ExtensionOf(file) == LabelRows.Suffix);
            throw new InvalidDataException($"{path}: no references; "
                + $"NAME.wav needs a NAME{string.Join(", ", extensions[..^1])} or {extensions[^1]}"
                + (hasLabels ? "; labels of speech count only with --speech" : ""));
        }

        string?[] unpaired =
            [.. files.Paths.Where(RecordingAudio.LooksLikeAudio).Except(recordings.Select(one => one.AudioPath))];
        if (isFolder && unpaired.Length > 0)
        {
            string others = unpaired.Length > 1 ? $" and {unpaired.Length - 1} more" : "";
            warn?.Invoke($"not scored, for want of a reference: {unpaired[0]}{others}");
        }

        return recordings;
    }

    /// <summary>The corpus's subfolder that holds a recording, at whatever depth; a dot for none.</summary>
    public static string FolderOf(Recording recording, string corpus) =>
        Path.GetRelativePath(corpus, recording.ReferencePath).Split(Path.DirectorySeparatorChar)
            is [not ".." and var folder, _, ..] ? folder : ".";

    /// <summary>Saved tracks and saved audio go by name alone, whatever folder a recording is in.</summary>
    public static void RequireDistinctNames(Recording[] recordings)
    {
        foreach (var same in recordings.GroupBy(recording => recording.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (same.ToArray() is [var first, var second, ..])
            {
                throw new InvalidDataException($"{first.ReferencePath} and {second.ReferencePath} have the same name, "
                    + "so their tracks cannot be told apart; rename one, or score each folder alone");
            }
        }
    }

    /// <summary>Of one recording's files in order of preference, the first of pitch with the first of labels.</summary>
    private static Recording WithLabels(Recording[] candidates)
    {
        Recording[] labels = [.. candidates.Where(one => LabelRows.AreIn(one.ReferencePath))];
        Recording reference = candidates.Except(labels).FirstOrDefault() ?? labels[0];
        return reference with { LabelsPath = labels.FirstOrDefault()?.ReferencePath };
    }

    private static string StemOf(string path) => path[..^FileIndex.ExtensionOf(path).Length];

    /// <summary>Audio beside the reference comes first, then audio anywhere in the tree.</summary>
    private static Recording Pair(string reference, FileIndex files)
    {
        string name = RecordingName(reference);
        string[] audio = [.. files.Named(name).Concat(files.Named(FileIndex.NameOf(reference))).Distinct()
            .Where(RecordingAudio.LooksLikeAudio)];
        string? path =
            FileIndex.Single(audio.Where(file => Path.GetDirectoryName(file) == Path.GetDirectoryName(reference)))
            ?? FileIndex.Single(audio);
        return new(path is null ? name : FileIndex.NameOf(path), reference, path);
    }

    /// <summary>PTDB-TUG's REF/F01/ref_F01_sa1.f0 belongs to MIC/F01/mic_F01_sa1.wav.</summary>
    private static string RecordingName(string reference) =>
        FileIndex.NameOf(reference) is ['r', 'e', 'f', '_', .. var rest] && FileIndex.ExtensionOf(reference) == ".f0"
            ? "mic_" + rest
            : FileIndex.NameOf(reference);
}
