using System.Runtime.ExceptionServices;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One tracker's score in one condition, over the whole corpus or one of its folders.</summary>
internal sealed record Result(string Tracker, Condition Condition, Score Score, string? Folder = null);

/// <summary>Scores every contender in every condition, with one recording in memory for each core.</summary>
internal sealed class Evaluator(IReadOnlyList<Contender> contenders, IReadOnlyList<Condition> conditions)
{
    public bool OracleVoicing { get; init; }

    /// <summary>Added to the references' times.</summary>
    public double ReferenceOffsetSeconds { get; init; }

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
        if (AudioFolder is not null)
        {
            Directory.CreateDirectory(AudioFolder);
        }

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
        PitchReference reference = ReferenceFile.Read(recording.ReferencePath);
        Lazy<float[]> speech = new(() => RecordingAudio.Read(recording, reference, AudioOptions, Warn));
        if (reference.UnvoicedAfterEnd && recording.AudioPath is not null)
        {
            reference = reference.Covering((double)speech.Value.Length / Signal.RateHz);
        }

        PitchReference shifted = reference.Shifted(ReferenceOffsetSeconds);
        Lazy<float[]> room = new(() => new float[speech.Value.Length]);
        foreach (Condition condition in conditions)
        {
            Trial trial = new(recording, condition, shifted, new(() =>
                condition.Apply(speech.Value, recording.Name, condition == Condition.Untouched ? null : room.Value)));
            if (AudioFolder is not null)
            {
                WavWriter.Write(
                    Path.Combine(AudioFolder, condition.NameOf(recording.Name) + ".wav"), trial.Audio.Value);
            }

            foreach (Contender contender in contenders)
            {
                cancellation.ThrowIfCancellationRequested();
                yield return Score.Of(shifted, contender.Track(trial), OracleVoicing);
                Scored();
            }
        }
    }
}
