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

        private static IVoicingDetector Calibrated(PitchMethod method) => method switch
        {
            PitchMethod.Fused or PitchMethod.FusedLite => new NativeProbability(),
            PitchMethod.AcfShort or PitchMethod.AcfRefined => new WindowVoicing(FittedModels.Of(method), null),
            PitchMethod.AcfAdaptive =>
                new WindowVoicing(FittedModels.Of(PitchMethod.AcfShort), FittedModels.Of(PitchMethod.AcfRefined)),
            _ => new CalibratedVoicing(FittedModels.Of(method), Core.DelayHops((int)method)),
        };

        /// <summary>It works on the estimator's own score, except where two windows must first be made comparable.</summary>
        private static FiveStepVoicing FiveStep(PitchMethod method) =>
            new(method == PitchMethod.AcfAdaptive ? Calibrated(method) : new NativeProbability());
    }
}
