using NanoPitch.Desktop;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Cli;

/// <summary>A second of hiss, then one of a buzz, which the plain switch of <c>complex</c> takes for speech.</summary>
internal static class SpeechCapture
{
    public static string[] Options => ["--method", "complex"];

    public static float[] Samples()
    {
        SeededRandom random = new(1);
        float[] buzz = Tones.Harmonic(random, 1, _ => 150, Tones.Sawtooth()).Samples;
        return [.. new float[Signal.RateHz].Concat(buzz).Select(sample => sample + (random.Normal() / 3000))];
    }

    /// <summary>What a board sends on hearing it.</summary>
    public static byte[] Make()
    {
        using MemoryStream pcm = new(Pcm.ToInt16(Samples()));
        return Tool.Run(pcm, ["simulate", "-", "--encoding", "s16le", "--uart", "-", .. Options])
            .Succeeded().OutputBytes;
    }
}
