using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>A voice or a noise in both bands, filtered once since it is mixed many times.</summary>
internal sealed record Source(float[] Wide, float[] Telephone)
{
    public const int Hops = 1200;
    public const int Samples = Hops * Signal.HopSamples;
    public const double Seconds = Hops * Signal.HopSeconds;

    // What lies wholly outside the telephone band stays faint there.
    private const double GreatestTelephoneGain = 30;

    /// <summary>At unit level.</summary>
    public static Source OfNoise(float[] noise) => Of(Signal.WithRms(noise, 1), samples => Signal.Power(samples));

    /// <summary>At unit level while it is active.</summary>
    public static Source OfVoice(float[] voice) => Of(Signal.WithActiveRms(voice, 1), Signal.ActivePower);

    public ReadOnlySpan<float> In(bool telephone, int firstHop, int hops) =>
        (telephone ? Telephone : Wide).AsSpan(firstHop * Signal.HopSamples, hops * Signal.HopSamples);

    private static Source Of(float[] wide, Func<float[], double> power)
    {
        float[] narrow = Channel.TelephoneBand(wide);
        return new(wide, Signal.Scale(narrow, Math.Min(1 / Math.Sqrt(power(narrow)), GreatestTelephoneGain)));
    }
}
