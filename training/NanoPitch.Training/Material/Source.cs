using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>
/// A voice or a noise in both bands, filtered once since it is mixed many times. Each has unit level.
/// </summary>
internal sealed record Source(float[] Wide, float[] Telephone)
{
    public const int Hops = 1200;
    public const int Samples = Hops * Signal.HopSamples;

    public static Source OfNoise(float[] noise) =>
        new(Signal.WithRms(noise, 1), Signal.WithRms(Channel.TelephoneBand(noise), 1));

    public static Source OfVoice(float[] voice) =>
        new(Signal.WithActiveRms(voice, 1), Signal.WithActiveRms(Channel.TelephoneBand(voice), 1));

    public float[] In(bool telephone) => telephone ? Telephone : Wide;
}
