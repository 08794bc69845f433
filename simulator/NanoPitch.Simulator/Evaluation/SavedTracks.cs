using System.Collections.Concurrent;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Any tracker's output: a folder with a file for each trial, or the one file of a single trial.</summary>
/// <param name="threshold">The confidence at which a row is voiced, if the user has chosen one.</param>
internal sealed class SavedTracks(string path, float? threshold = null)
{
    private static readonly string[] Extensions =
        [".f0.csv", ".f0.txt", ".csv", ".tsv", ".txt", ".f0", ".f0.jsonl", ".jsonl", ".pitchtier", ".labels.txt"];

    // With whether each is about voicing.
    private readonly ConcurrentDictionary<string, bool> _remarks = [];

    private readonly FileIndex? _folder = File.Exists(path) ? null : new(path);

    public string Location => path;

    public bool IsOneFile => _folder is null;

    public bool Has(string name) => _folder?.Preferred(name, Extensions).Any() == true;

    /// <summary>How the tracks so far were read, where the user might not expect it.</summary>
    public IEnumerable<string> Remarks(bool ofVoicing) =>
        _remarks.Where(one => ofVoicing || !one.Value).Select(one => $"{path}: {one.Key}").Order();

    /// <summary>The files read so far that hold no rows.</summary>
    public ConcurrentBag<string> EmptyFiles { get; } = [];

    public TrackSampler Read(Trial trial)
    {
        string file = _folder is null ? path : Find(_folder, trial);
        var track = TrackFile.Open(file, threshold);
        foreach (string remark in new[] { track.DoubtOfUnit, track.VoicingRemark }.OfType<string>())
        {
            _remarks[remark] = remark == track.VoicingRemark;
        }

        if (track.IsEmpty)
        {
            EmptyFiles.Add(file);
        }

        return new(track.Rows, track.StepSeconds);
    }

    /// <summary>A track is named CONDITION_NAME, or for untouched audio also NAME.</summary>
    private string Find(FileIndex folder, Trial trial)
    {
        string inCondition = trial.Condition.NameOf(trial.Recording.Name);
        string name = trial.Condition == Condition.Untouched && !Has(inCondition) ? trial.Recording.Name : inCondition;
        return FileIndex.Single(folder.Preferred(name, Extensions)
                .Where(track => FileIdentity.Of(track) != FileIdentity.Of(trial.Recording.ReferencePath)))
            ?? throw new FileNotFoundException(
                $"{path}: no track named {name}{Extensions[0]}, .csv, .tsv, .txt, .f0, .jsonl or .PitchTier");
    }
}
