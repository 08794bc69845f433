using System.Collections.Concurrent;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Any tracker's output: a folder with a file for each trial, or the one file of a single trial.</summary>
/// <param name="threshold">The confidence at which a row is voiced, if the user has chosen one.</param>
/// <param name="withSpeech">Whether the speech decision is scored too.</param>
internal sealed class SavedTracks(string path, float? threshold = null, bool withSpeech = false)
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
        if (withSpeech && LabelRows.AreIn(file))
        {
            SpeechLabels labels = new(file);
            Array.ForEach(labels.Remarks, remark => _remarks[remark] = false);
            return new([], TrackRow.StepSeconds, labels.Speech) { HasPitch = false };
        }

        var track = TrackFile.Open(file, threshold, withSpeech);
        if (!track.HasPitch && !withSpeech)
        {
            throw new InvalidDataException($"{file}: it has no pitch; to score its speech column, give --speech");
        }

        foreach (string remark in new[] { track.DoubtOfUnit, track.VoicingRemark }.OfType<string>())
        {
            _remarks[remark] = remark == track.VoicingRemark;
        }

        if (track.IsEmpty)
        {
            EmptyFiles.Add(file);
        }

        if (!withSpeech || track.HasSpeech)
        {
            return new(track.Rows, track.StepSeconds) { HasPitch = track.HasPitch };
        }

        _remarks[$"a track with no speech column is scored by a switch that {PlainSwitch.Description}"] = false;
        return new(track.Rows, track.StepSeconds, PlainSwitch.Of(track.Rows, track.StepSeconds));
    }

    /// <summary>A track is named CONDITION_NAME, or for untouched audio also NAME.</summary>
    private string Find(FileIndex folder, Trial trial)
    {
        string inCondition = trial.Condition.NameOf(trial.Recording.Name);
        string name = trial.Condition == Condition.Untouched && !Has(inCondition) ? trial.Recording.Name : inCondition;
        string[] references =
            [trial.Recording.ReferencePath, trial.Recording.LabelsPath ?? trial.Recording.ReferencePath];
        return FileIndex.Single(folder.Preferred(name, Extensions)
                .Where(track => references.All(reference => FileIdentity.Of(track) != FileIdentity.Of(reference))))
            ?? throw new FileNotFoundException(
                $"{path}: no track named {name}{Extensions[0]}, .csv, .tsv, .txt, .f0, .jsonl or .PitchTier");
    }
}
