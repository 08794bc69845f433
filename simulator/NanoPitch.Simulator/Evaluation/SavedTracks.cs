using System.Collections.Concurrent;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Any tracker's output: a folder with a file for each trial, or the one file of a single trial.</summary>
/// <param name="threshold">The confidence at which a row is voiced, if the user has chosen one.</param>
internal sealed class SavedTracks(string path, float? threshold = null)
{
    private static readonly string[] Extensions =
        [".f0.csv", ".f0.txt", ".csv", ".tsv", ".txt", ".f0", ".f0.jsonl", ".jsonl", ".pitchtier", ".labels.txt"];

    private readonly ConcurrentDictionary<string, bool> _remarks = [];

    private readonly FileIndex? _folder = File.Exists(path) ? null : new(path);

    public string Location => path;

    public bool IsOneFile => _folder is null;

    public bool Has(string name) => _folder?.Preferred(name, Extensions).Any() == true;

    /// <summary>How the voicing of the tracks read so far was decided, where the user might not expect it.</summary>
    public IEnumerable<string> Remarks => _remarks.Keys.Order().Select(remark => $"{path}: {remark}");

    /// <summary>The files read so far that hold no rows.</summary>
    public ConcurrentBag<string> EmptyFiles { get; } = [];

    public TrackRow[] Read(Trial trial)
    {
        string file = _folder is null ? path : Find(_folder, trial);
        TrackRow[] rows = TrackFile.Read(file, threshold, remark => _remarks[remark] = true);
        if (rows.Length == 0)
        {
            EmptyFiles.Add(file);
        }

        return rows;
    }

    /// <summary>A track is named CONDITION_NAME, or for untouched audio also NAME.</summary>
    private string Find(FileIndex folder, Trial trial)
    {
        string inCondition = trial.Condition.NameOf(trial.Recording.Name);
        string name = trial.Condition == Condition.Untouched && !Has(inCondition) ? trial.Recording.Name : inCondition;
        return FileIndex.Single(folder.Preferred(name, Extensions)
                .Where(track => Path.GetFullPath(track) != Path.GetFullPath(trial.Recording.ReferencePath)))
            ?? throw new FileNotFoundException(
                $"{path}: no track named {name}{Extensions[0]}, .csv, .tsv, .txt, .f0, .jsonl or .PitchTier");
    }
}
