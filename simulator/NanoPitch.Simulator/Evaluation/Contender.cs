using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One recording in one condition. The audio is made only if a contender asks for it.</summary>
internal sealed record Trial(
    Recording Recording, Condition Condition, IEnumerable<ReferenceFrame> Reference, Lazy<Sound> Audio);

/// <summary>A tracker under evaluation.</summary>
internal sealed record Contender(string Name, Func<Trial, TrackSampler> Track)
{
    public static Contender Method(TrackerChoice choice, bool oracleVoicing) => new(
        MethodNames.Of(choice.Method), trial => new(RowsOf(trial, choice, oracleVoicing), TrackRow.StepSeconds));

    public static Contender Saved(SavedTracks tracks) => new(tracks.Location, tracks.Read);

    private static IEnumerable<TrackRow> RowsOf(Trial trial, TrackerChoice choice, bool oracleVoicing)
    {
        using OracleVoicing? oracle = oracleVoicing ? new(choice, trial.Reference) : null;
        Queue<TrackRow> rows = [];
        AudioTracker tracker = new(choice, rows.Enqueue, oracle);
        foreach (float[]? block in trial.Audio.Value.Blocks.Append(null))
        {
            if (block is null)
            {
                tracker.Finish();
            }
            else
            {
                tracker.Write(block);
            }

            while (rows.TryDequeue(out TrackRow row))
            {
                yield return row;
            }
        }
    }
}
