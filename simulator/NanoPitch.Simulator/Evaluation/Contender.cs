using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One recording in one condition. The audio is made only if a contender asks for it.</summary>
internal sealed record Trial(Recording Recording, Condition Condition, PitchReference Reference, Lazy<float[]> Audio);

/// <summary>A tracker under evaluation.</summary>
internal sealed record Contender(string Name, Func<Trial, TrackRow[]> Track)
{
    public static Contender Method(TrackerChoice choice, bool oracleVoicing) => new(
        MethodNames.Of(choice.Method),
        trial => AudioTracker.Track(
            trial.Audio.Value, choice, oracleVoicing ? new OracleVoicing(choice, trial.Reference) : null));

    public static Contender Saved(SavedTracks tracks) => new(tracks.Location, tracks.Read);
}
