using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>A piece of 8 kHz sound with its true pitch.</summary>
internal sealed record Take(float[] Samples, PitchReference Reference)
{
    /// <summary>Speech, silence or either, for each frame of the reference; null if it has not been marked.</summary>
    public bool?[]? IsSpeech { get; init; }

    /// <summary>A sound in which nobody speaks.</summary>
    public static Take Unvoiced(float[] samples) => new(
        samples, PitchReference.Regular(new double[samples.Length / Signal.HopSamples], Signal.HopSeconds));

    public static Take Pause(double seconds) => Unvoiced(new float[Signal.Hops(seconds) * Signal.HopSamples]);

    public static Take Join(IEnumerable<Take> takes)
    {
        List<float> samples = [];
        List<double> times = [], pitchHz = [];
        List<bool?> isSpeech = [];
        bool isMarked = false;
        foreach (Take take in takes)
        {
            double startSeconds = (double)samples.Count / Signal.RateHz;
            times.AddRange(take.Reference.TimesSeconds.Select(time => startSeconds + time));
            pitchHz.AddRange(take.Reference.PitchHz);
            isSpeech.AddRange(take.IsSpeech ?? new bool?[take.Reference.PitchHz.Length]);
            isMarked |= take.IsSpeech is not null;
            samples.AddRange(take.Samples);
        }

        return new([.. samples], new([.. times], [.. pitchHz])) { IsSpeech = isMarked ? [.. isSpeech] : null };
    }

    public Take Marked(Func<ReferenceFrame, bool?> isSpeech) =>
        this with { IsSpeech = [.. Reference.Frames.Select(isSpeech)] };

    public Take Louder(double decibels) => this with { Samples = Signal.Scale(Samples, Signal.Gain(decibels)) };

    public Take Unscored() =>
        this with { Reference = Reference with { PitchHz = Array.ConvertAll(Reference.PitchHz, _ => double.NaN) } };

    public Take With(float[] sound) => this with { Samples = Signal.Add(Samples, sound) };
}
