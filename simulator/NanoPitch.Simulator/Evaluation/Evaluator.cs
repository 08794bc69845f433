using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One tracker's score in one condition, over the whole corpus or one of its folders.</summary>
internal sealed record Result(string Tracker, Condition Condition, Score Score, string? Folder = null);

/// <summary>Scores every contender in every condition, with one recording streaming through each core.</summary>
internal sealed class Evaluator(IReadOnlyList<Contender> contenders, IReadOnlyList<Condition> conditions)
{
    private readonly ConcurrentBag<(string Remark, string Path)> _remarks = [];

    public bool OracleVoicing { get; init; }

    /// <summary>Added to the references' times.</summary>
    public double ReferenceOffsetSeconds { get; init; }

    /// <summary>The confidence that a reference's voiced row needs, if the user has chosen one.</summary>
    public float? ReferenceThreshold { get; init; }

    public AudioOptions AudioOptions { get; init; } = new();

    /// <summary>Where to save each trial's audio, for other trackers.</summary>
    public string? AudioFolder { get; init; }

    /// <summary>Names the group that a recording is pooled in; null is the whole corpus.</summary>
    public Func<Recording, string?> FolderOf { get; init; } = _ => null;

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Called, from any thread, for each track that has been scored.</summary>
    public Action Scored { get; init; } = () => { };

    public Result[] Run(Recording[] recordings, CancellationToken cancellation = default)
    {
        Score[][] scores = new Score[recordings.Length][];
        try
        {
            ParallelOptions options =
                new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, recordings.Length, options, i => scores[i] = [.. ScoresOf(recordings[i], cancellation)]);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        foreach (var same in _remarks.Order().GroupBy(one => one.Remark, one => one.Path))
        {
            Warn($"{same.First()}{(same.Count() > 1 ? $" and {same.Count() - 1} more" : "")}: {same.Key}");
        }

        return
        [
            .. from folder in recordings.Zip(scores).GroupBy(one => FolderOf(one.First), one => one.Second)
               from condition in conditions.Index()
               from contender in contenders.Index()
               let column = (condition.Index * contenders.Count) + contender.Index
               let score = Score.Pool(folder.Select(row => row[column]))
               select new Result(contender.Item.Name, condition.Item, score, folder.Key),
        ];
    }

    private IEnumerable<Score> ScoresOf(Recording recording, CancellationToken cancellation)
    {
        StreamedReference reference = ReferenceFile.Open(recording.ReferencePath, ReferenceThreshold);
        Array.ForEach(reference.Remarks, remark => _remarks.Add((remark, recording.ReferencePath)));
        Lazy<Sound> speech = new(() => RecordingAudio.Open(recording, reference, AudioOptions, Warn));
        IEnumerable<ReferenceFrame> frames = reference.TailStepSeconds is not null && recording.AudioPath is not null
            ? reference.Covering((double)speech.Value.Length / Signal.RateHz)
            : reference.Frames;
        frames = frames.Select(frame =>
        {
            cancellation.ThrowIfCancellationRequested();
            return frame with { TimeSeconds = frame.TimeSeconds + ReferenceOffsetSeconds };
        });
        foreach (Condition condition in conditions)
        {
            Trial trial = new(recording, condition, frames, new(() => condition.Apply(speech.Value, recording.Name)));
            if (AudioFolder is not null)
            {
                WavWriter.Write(condition.AudioPath(AudioFolder, recording.Name), trial.Audio.Value.Blocks);
            }

            foreach (Contender contender in contenders)
            {
                using TrackSampler track = contender.Track(trial);
                yield return Score.Of(frames, track, OracleVoicing);
                Scored();
            }
        }
    }
}
