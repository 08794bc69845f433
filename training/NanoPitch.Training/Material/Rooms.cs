using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Material;

/// <summary>Puts sounds in measured rooms.</summary>
internal static unsafe class Rooms
{
    public const int TailHops = 80;

    private const int Block = 16;

    /// <summary>The direct sound stays where it was, <paramref name="directDb"/> above the echoes.</summary>
    public static float[] Play(SeededRandom random, float[] samples, float[] response, double directDb)
    {
        // Most responses are of halls, so some are damped into smaller rooms.
        float[] taps = response[..Math.Min(response.Length, TailHops * Signal.HopSamples)];
        double dampingDbPerTap = random.Chance(0.5) ? 0 : random.LogUniform(15, 200) / Signal.RateHz;
        int firstEcho = random.Integer(16, 60);
        for (int n = 0; n < taps.Length; n++)
        {
            taps[n] *= n < firstEcho ? 0 : (float)Signal.Gain(-dampingDbPerTap * n);
        }

        taps = Signal.WithRms(taps, Signal.Gain(-directDb) / Math.Sqrt(taps.Length));
        taps[0] = 1;
        return Convolve(samples, taps);
    }

    /// <summary>As a matrix product, each of whose rows is a block of the result.</summary>
    private static float[] Convolve(float[] samples, float[] taps)
    {
        Matrix shifted = new(taps.Length + Block, Block);
        for (int tap = 0; tap < taps.Length; tap++)
        {
            for (int column = 0; column < Block; column++)
            {
                shifted[taps.Length - tap + column][column] = taps[tap];
            }
        }

        float[] padded = [.. new float[taps.Length], .. samples];
        float[] result = new float[samples.Length];
        fixed (float* from = padded, to = result)
        {
            Product.Add(new Factor(from, Block, 1), shifted, to, samples.Length / Block);
        }

        GC.KeepAlive(shifted);
        return result;
    }
}
