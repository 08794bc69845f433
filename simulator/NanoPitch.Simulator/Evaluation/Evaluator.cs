using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One tracker's score in one condition, over the whole corpus or one of its folders.</summary>
internal sealed record Result(string Tracker, Condition Condition, Score Score, string? Folder = null);

/// <summary>Scores every contender in every condition, with one recording streaming through each core.</summary>
internal sealed class Evaluator(IReadOnlyList<Contender> contenders, IReadOnlyList<Condition> conditions)
{
    private const string UnmarkedRemark = "its speech is not scored, for want of a speech column or labels";

    private readonly ConcurrentBag<(string Remark, string Path)> _remarks = [];

    public bool OracleVoicing { get; init; }

    /// <summary>Whether the speech decision is scored too.</summary>
    public bool WithSpeech { get; init; }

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

        if (WithSpeech && _remarks.Count(one => one.Remark == UnmarkedRemark) == recordings.Length)
        {
            throw new InvalidDataException($"{recordings[0].ReferencePath}: no reference marks speech; "
                + $"add a speech column, or label the stretches of speech in NAME{LabelRows.Suffix}");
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
        Truth truth = new(recording, AudioOptions, ReferenceThreshold, Warn);
        truth.Remarks.ForEach(_remarks.Add);
        if (truth.MarksSpeech != WithSpeech)
        {
            _remarks.Add((WithSpeech ? UnmarkedRemark : "give --speech to score its speech", recording.ReferencePath));
        }

        IEnumerable<SpeechFrame> speech = (WithSpeech ? truth.Speech() : []).Select(frame =>
        {
            cancellation.ThrowIfCancellationRequested();
            return frame with { TimeSeconds = frame.TimeSeconds + ReferenceOffsetSeconds };
        });
        IEnumerable<ReferenceFrame> frames = truth.Pitch().Select(frame =>
        {
            cancellation.ThrowIfCancellationRequested();
            return frame with { TimeSeconds = frame.TimeSeconds + ReferenceOffsetSeconds };
        });
        foreach (Condition condition in conditions)
        {
            Trial trial =
                new(recording, condition, frames, new(() => condition.Apply(truth.Audio.Value, recording.Name)));
            if (AudioFolder is not null)
            {
                WavWriter.Write(condition.AudioPath(AudioFolder, recording.Name), trial.Audio.Value.Blocks);
            }

            foreach (Contender contender in contenders)
            {
                using TrackSampler track = contender.Track(trial);
                yield return Score.Of(frames, track, OracleVoicing, speech);
                Scored();
            }
        }
    }
}
