using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>Levels and mixing of 8 kHz signals. Every function leaves its arguments unchanged.</summary>
internal static class Signal
{
    public const int RateHz = AudioFile.RateHz;
    public const int HopSamples = 80;
    public const double HopSeconds = (double)HopSamples / RateHz;

    /// <summary>The active speech level of the synthesiser and of the evaluation conditions: -28 dBFS.</summary>
    public const double SpeechRms = 0.04;

    public static int Hops(double seconds) => (int)Math.Round(seconds / HopSeconds);

    public static double Gain(double decibels) => Math.Pow(10, decibels / 20);

    public static float Peak(float[] samples) => samples.Aggregate(0f, (peak, x) => Math.Max(peak, Math.Abs(x)));

    public static double Power(ReadOnlySpan<float> samples)
    {
        double sum = 0;
        foreach (double sample in samples)
        {
            sum += sample * sample;
        }

        return sum / Math.Max(samples.Length, 1);
    }

    /// <summary>The mean power of the 20 ms blocks that are within 25 dB of the 95th percentile.</summary>
    public static double ActivePower(float[] samples) => ActivePower([samples]);

    /// <inheritdoc cref="ActivePower(float[])"/>
    public static double ActivePower(IEnumerable<float[]> pieces)
    {
        const int Block = 2 * HopSamples;
        Tally powers = new();
        List<float> start = [];
        foreach (float[] block in Sound.InBlocks(pieces.Select(piece => new ReadOnlyMemory<float>(piece)), Block))
        {
            start.AddRange(powers.Count < 2 ? block : []);
            if (block.Length == Block)
            {
                powers.Add(Power(block));
            }
        }

        if (powers.Count < 2)
        {
            return Power([.. start]);
        }

        double rank = 0.95 * (powers.Count - 1);
        double loud = double.Lerp(powers.AtRank((long)rank), powers.AtRank((long)rank + 1), rank % 1);
        return powers.MeanAbove(loud * Math.Pow(10, -2.5));
    }

    public static float[] Scale(float[] samples, double gain) => Add(new float[samples.Length], samples, gain);

    /// <summary>Scales to a root mean square; silence stays silent.</summary>
    public static float[] WithRms(float[] samples, double rms) => Scale(samples, GainTo(rms * rms, Power(samples)));

    /// <summary>Scales to an active speech level; silence stays silent.</summary>
    public static float[] WithActiveRms(float[] samples, double rms = SpeechRms) =>
        Scale(samples, GainTo(rms * rms, ActivePower(samples)));

    /// <summary><c>first + gain × second</c>, as long as the first.</summary>
    public static float[] Add(float[] first, float[] second, double gain = 1)
    {
        float[] sum = new float[first.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = first[i] + (float)gain * second[i];
        }

        return sum;
    }

    /// <summary>Adds noise of the same length, <paramref name="snrDb"/> below the active speech level.</summary>
    public static float[] Mix(float[] speech, float[] noise, double snrDb) =>
        Add(speech, noise, GainTo(ActivePower(speech), Power(noise)) * Gain(-snrDb));

    /// <summary>Plays a clip round and round from sample <paramref name="start"/>.</summary>
    public static float[] Loop(float[] clip, int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfZero(clip.Length);
        float[] looped = new float[length];
        for (int done = 0, from = start % clip.Length; done < length; from = 0)
        {
            int count = Math.Min(clip.Length - from, length - done);
            Array.Copy(clip, from, looped, done, count);
            done += count;
        }

        return looped;
    }

    private static double GainTo(double wantedPower, double power) => power > 0 ? Math.Sqrt(wantedPower / power) : 0;
}
