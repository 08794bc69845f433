using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One recording in one condition. The audio is made only if a contender asks for it.</summary>
internal sealed record Trial(Recording Recording, Condition Condition, PitchReference Reference, Lazy<float[]> Audio);

/// <summary>A tracker under evaluation.</summary>
internal sealed record Contender(string Name, Func<Trial, TrackRow[]> Track)
{
    private static readonly string[] TrackExtensions = [".f0.csv", ".f0.txt", ".csv", ".tsv", ".txt", ".f0"];

    public static Contender Method(TrackerChoice choice, bool oracleVoicing) => new(
        MethodNames.Of(choice.Method),
        trial => AudioTracker.Track(
            trial.Audio.Value, choice, oracleVoicing ? new OracleVoicing(choice, trial.Reference) : null));

    /// <summary>Tracks that were saved as CONDITION_NAME, or for untouched audio as NAME.</summary>
    public static Contender Saved(string folder, FileIndex tracks) => new(folder, trial =>
    {
        string inCondition = trial.Condition.NameOf(trial.Recording.Name);
        string name = trial.Condition == Condition.Untouched && !HasTrack(tracks, inCondition)
            ? trial.Recording.Name
            : inCondition;
        string path = FileIndex.Single(tracks.Preferred(name, TrackExtensions)
                .Where(track => Path.GetFullPath(track) != Path.GetFullPath(trial.Recording.ReferencePath)))
            ?? throw new FileNotFoundException(
                $"{folder}: no track named {name}{TrackExtensions[0]}, .csv, .tsv or .txt");
        return TrackFile.Read(path);
    });

    public static bool HasTrack(FileIndex tracks, string name) => tracks.Preferred(name, TrackExtensions).Any();
}
