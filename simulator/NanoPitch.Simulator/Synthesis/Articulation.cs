using System.Numerics;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>The state of the vocal tract and its sources during one 5 ms block.</summary>
/// <param name="FormantsHz">The first three formants of an adult man.</param>
/// <param name="Voicing">The strength of the glottal pulses; a plain vowel has 1.</param>
internal readonly record struct Articulation(Vector3 FormantsHz, float Voicing = 0)
{
    public const int BlockSamples = 40;
    public const double BlockSeconds = (double)BlockSamples / Signal.RateHz;

    /// <summary>From 0 to 1: how shut the mouth is, as in nasals and stops, which damps the upper formants.</summary>
    public float Closure { get; init; }

    /// <summary>Noise at the glottis, as in "h".</summary>
    public float Breath { get; init; }

    /// <summary>Noise at a constriction, as in "s" and in bursts, against the level of the vowels.</summary>
    public float Frication { get; init; }

    public float FricationHz { get; init; } = 2500;

    /// <summary>One block's movement towards a target: the tongue is slower than the sources.</summary>
    public Articulation Towards(in Articulation target) =>
        new(Vector3.Lerp(FormantsHz, target.FormantsHz, 0.22f),
            Approach(Voicing, target.Voicing, target.Voicing > Voicing ? 0.3f : 0.42f))
        {
            Closure = Approach(Closure, target.Closure, 0.45f),
            Breath = Approach(Breath, target.Breath, 0.4f),
            Frication = Approach(Frication, target.Frication, 0.6f),
            FricationHz = target.Frication > 0 ? target.FricationHz : FricationHz,
        };

    private static float Approach(float value, float target, float share) =>
        Math.Abs(target - value) < 1e-5f ? target : float.Lerp(value, target, share);
}
