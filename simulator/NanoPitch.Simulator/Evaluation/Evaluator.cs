using System.Runtime.ExceptionServices;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One tracker's score in one condition, over the whole corpus.</summary>
internal sealed record Result(string Tracker, Condition Condition, Score Score);

/// <summary>Scores every contender in every condition, with one recording in memory for each core.</summary>
internal sealed class Evaluator(IReadOnlyList<Contender> contenders, IReadOnlyList<Condition> conditions)
{
    public bool OracleVoicing { get; init; }

    /// <summary>Added to the references' times.</summary>
    public double ReferenceOffsetSeconds { get; init; }

    public AudioOptions AudioOptions { get; init; } = new();

    /// <summary>Where to save each trial's audio, for other trackers.</summary>
    public string? AudioFolder { get; init; }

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
            .. conditions.SelectMany(condition => contenders.Select(contender => (contender, condition)))
                .Select((pair, i) =>
                    new Result(pair.contender.Name, pair.condition, Score.Pool(scores.Select(row => row[i])))),
        ];
    }

    private IEnumerable<Score> ScoresOf(Recording recording, CancellationToken cancellation)
    {
        PitchReference reference = ReferenceFile.Read(recording.ReferencePath);
        Lazy<float[]> speech = new(() => ReadAudio(recording, reference));
        if (reference.UnvoicedAfterEnd && recording.AudioPath is not null)
        {
            reference = reference.Covering((double)speech.Value.Length / Signal.RateHz);
        }

        PitchReference shifted = reference.Shifted(ReferenceOffsetSeconds);
        foreach (Condition condition in conditions)
        {
            Trial trial = new(recording, condition, shifted, new(() => condition.Apply(speech.Value, recording.Name)));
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

    private float[] ReadAudio(Recording recording, PitchReference reference)
    {
        string path = recording.AudioPath ?? throw new FileNotFoundException(
            $"{recording.ReferencePath}: there is no audio file named {recording.Name} to go with it");
        float[] speech = RecordingAudio.Read(path, AudioOptions, Warn);
        double audioSeconds = (double)speech.Length / Signal.RateHz;
        double referenceSeconds = reference.TimesSeconds[^1];
        string lengths = FormattableString.Invariant(
            $"{recording.ReferencePath} ends at {referenceSeconds:0.##} s, its audio at {audioSeconds:0.##} s");
        if (referenceSeconds > 2 * audioSeconds + 1)
        {
            throw new InvalidDataException($"{lengths}; they must belong together, and times must be in seconds");
        }

        if (!reference.UnvoicedAfterEnd && Math.Abs(referenceSeconds - audioSeconds) > 0.2 + 0.05 * audioSeconds)
        {
            Warn(lengths);
        }

        return speech;
    }
}
