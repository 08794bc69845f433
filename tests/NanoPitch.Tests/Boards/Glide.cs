using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Boards;

/// <summary>A tone that rises all the time, so that a frame with the wrong time also has the wrong pitch.</summary>
internal static class Glide
{
    public const int Seconds = 3;

    public static float[] Samples { get; } =
        Tones.Harmonic(new SeededRandom(1), Seconds, HzAt, Tones.Sawtooth()).Samples;

    public static double HzAt(double seconds) => 110 * Math.Pow(2, seconds * 0.6);
}
