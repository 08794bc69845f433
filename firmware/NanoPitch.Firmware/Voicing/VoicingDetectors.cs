using System;

namespace NanoPitch
{
    /// <summary>Chooses the detector for a method and a voicing mode.</summary>
    internal static class VoicingDetectors
    {
        public static IVoicingDetector Create(PitchSettings settings) => settings.Voicing switch
        {
            VoicingMode.MethodDefault or VoicingMode.Calibrated => new NativeProbability(),
            _ => throw new ArgumentException("The voicing mode is unknown."),
        };
    }
}
