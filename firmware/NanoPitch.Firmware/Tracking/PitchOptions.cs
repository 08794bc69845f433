using System;

namespace NanoPitch
{
    /// <summary>Variations of a method. A method refuses those that it does not have.</summary>
    [Flags]
    public enum PitchOptions
    {
        /// <summary>The method as it is.</summary>
        None = 0,

        /// <summary>Any method: skip the analysis of silence.</summary>
        IdleGate = 1,

        /// <summary>Complex: sum amplitudes only.</summary>
        NoPhase = 2,

        /// <summary>Complex: no subharmonic subtraction.</summary>
        NoSubharmonics = 4,

        /// <summary>Complex: ignore amplitudes. Excludes <see cref="NoPhase"/>.</summary>
        PhaseOnly = 8,

        /// <summary>The fused methods: a frame 20 ms after its sound instead of 50, with a few more errors.</summary>
        LowDelay = 16,
    }
}
