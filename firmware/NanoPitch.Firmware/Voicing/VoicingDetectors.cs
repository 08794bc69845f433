using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>Chooses the detector for a method and a voicing mode.</summary>
    internal static class VoicingDetectors
    {
        public static IVoicingDetector Create(PitchSettings settings) => settings.Voicing switch
        {
            VoicingMode.MethodDefault => settings.Method is >= PitchMethod.Cep and <= PitchMethod.SrhPhase
                ? FiveStep(settings.Method)
                : Calibrated(settings.Method),
            VoicingMode.Calibrated => Calibrated(settings.Method),
            VoicingMode.FiveStep => FiveStep(settings.Method),
            _ => throw new ArgumentException("The voicing mode is unknown."),
        };

        /// <summary>Whether the evidence is the network's probability.</summary>
        public static bool IsFused(PitchMethod method) => method is PitchMethod.Fused or PitchMethod.FusedLite;

        /// <summary>Whether the method takes <see cref="CalibratedVoicing"/>, as a new one does.</summary>
        public static bool UsesLevelModel(PitchMethod method) =>
            !IsFused(method) && method is not (>= PitchMethod.AcfShort and <= PitchMethod.AcfAdaptive);

        private static IVoicingDetector Calibrated(PitchMethod method) => method switch
        {
            _ when IsFused(method) => new NativeProbability(),
            _ when UsesLevelModel(method) =>
                new CalibratedVoicing(FittedModels.Of(method), Core.DelayHops((int)method)),
            PitchMethod.AcfAdaptive =>
                new WindowVoicing(FittedModels.Of(PitchMethod.AcfShort), FittedModels.Of(PitchMethod.AcfRefined)),
            _ => new WindowVoicing(FittedModels.Of(method), null),
        };

        /// <summary>
        /// It works on the estimator's own score, except where two windows must first be made comparable.
        /// </summary>
        private static FiveStepVoicing FiveStep(PitchMethod method) =>
            new(method == PitchMethod.AcfAdaptive ? Calibrated(method) : new NativeProbability());
    }
}
