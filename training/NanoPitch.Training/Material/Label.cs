using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>What the networks should say of a frame. The default is unvoiced, and not speech.</summary>
/// <param name="Hz">0 where there is no pitch, or it is unknown.</param>
/// <param name="Voicing">The probability of a voice in the range; NaN where nothing is known.</param>
/// <param name="Speech">1 or 0; NaN where either will do.</param>
internal readonly record struct Label(float Hz, float Voicing, float Speech = 0)
{
    /// <summary>Not speech, though it may be taken for a tone.</summary>
    public static readonly Label MaybeVoiced = new(0, float.NaN);

    public bool IsKnown => !float.IsNaN(Voicing);

    /// <summary>A voice above the range is unvoiced. Just outside it, the refined pitch decides.</summary>
    public Label InRange => Hz switch
    {
        > 1.06f * (float)Voices.HighestHz => new(0, 0, Speech),
        > 1.02f * (float)Voices.HighestHz or (> 0 and < 0.98f * (float)Voices.LowestHz) => new(0, float.NaN, Speech),
        _ => this,
    };

    /// <summary>From a reference's pitch: 0 where unvoiced, NaN where unknown.</summary>
    public static Label Of(float hz) => float.IsNaN(hz) ? MaybeVoiced : new(hz, hz > 0 ? 1 : 0);
}
