using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Examples;

/// <summary>The examples' speech is our synthesiser's. NANOPITCH_RECORD=1 makes it again.</summary>
public class ExampleRecordingsTests
{
    private const int LongestGapHops = 12, FadeSamples = 80;

    [Theory]
    [InlineData("intercom", "phrase.wav", 130)]
    [InlineData("headset", "usual.wav", 120)]
    [InlineData("headset", "raised.wav", 190)]
    public void ARecordingIsTheSynthesisers(string example, string name, double pitchHz)
    {
        string path = Repository.PathOf("examples", example, "tests", name);
        float[] phrase = Phrase(pitchHz);
        if (Environment.GetEnvironmentVariable("NANOPITCH_RECORD") == "1")
        {
            using FileStream file = File.Create(path);
            using NAudio.Wave.WaveFileWriter writer = new(file, new(Signal.RateHz, 16, 1));
            writer.WriteSamples(phrase, 0, phrase.Length);
        }

        Assert.Equal(phrase, AudioFile.ReadAll(path), (one, other) => Math.Abs(one - other) < 0.001);
    }

    /// <summary>The first that lasts two seconds with no pause, from its first voiced frame to its last.</summary>
    private static float[] Phrase(double pitchHz)
    {
        LabelledAudio talk = Voices.Speech(new((long)pitchHz), 120, new(pitchHz) { IntonationOctaves = 0.05 });
        int[] voiced = [.. Enumerable.Range(0, talk.PitchHz.Length).Where(hop => talk.PitchHz[hop] > 0)];
        int[] starts =
            [.. Enumerable.Range(1, voiced.Length - 1).Where(n => voiced[n] - voiced[n - 1] > LongestGapHops)];
        (int first, int last) = starts.Zip(starts.Skip(1), (from, next) => (voiced[from], voiced[next - 1]))
            .First(hops => hops.Item2 - hops.Item1 is >= 180 and <= 240);
        float[] samples = talk.Samples[(first * Signal.HopSamples)..(last * Signal.HopSamples)];
        float Gain(int n) => Math.Min((float)Math.Min(n, samples.Length - n) / FadeSamples, 1);
        return [.. samples.Select((sample, n) => sample * Gain(n))];
    }
}
