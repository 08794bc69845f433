namespace NanoPitch.Simulator.Evaluation;

/// <summary>The truth at one moment: speech, silence, or with null, either.</summary>
internal readonly record struct SpeechFrame(double TimeSeconds, bool? IsSpeech)
{
    /// <summary>A gap of up to this length is part of the speech around it.</summary>
    public const double LongestGapSeconds = 0.3;

    /// <summary>The start of a pause is not scored, so that no usual hang time counts as a fault.</summary>
    public const double FreeHangSeconds = 0.5;
}
