using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Any tracker's output: a folder with a file for each trial, or the one file of a single trial.</summary>
internal sealed class SavedTracks(string path)
{
    private static readonly string[] Extensions = [".f0.csv", ".f0.txt", ".csv", ".tsv", ".txt", ".f0"];

    private readonly FileIndex? _folder = File.Exists(path) ? null : new(path);

    public string Location => path;

    public bool IsOneFile => _folder is null;

    public bool Has(string name) => _folder?.Preferred(name, Extensions).Any() == true;

    public TrackRow[] Read(Trial trial) => TrackFile.Read(_folder is null ? path : Find(_folder, trial));

    /// <summary>A track is named CONDITION_NAME, or for untouched audio also NAME.</summary>
    private string Find(FileIndex folder, Trial trial)
    {
        string inCondition = trial.Condition.NameOf(trial.Recording.Name);
        string name = trial.Condition == Condition.Untouched && !Has(inCondition) ? trial.Recording.Name : inCondition;
        return FileIndex.Single(folder.Preferred(name, Extensions)
                .Where(track => Path.GetFullPath(track) != Path.GetFullPath(trial.Recording.ReferencePath)))
            ?? throw new FileNotFoundException($"{path}: no track named {name}{Extensions[0]}, .csv, .tsv or .txt");
    }
}
