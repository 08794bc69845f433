namespace NanoPitch.Simulator.Tracking;

/// <summary>One frame of a track. The frequency is the best guess, voiced or not.</summary>
internal readonly record struct TrackRow(double TimeSeconds, double FrequencyHz, double Confidence, bool Voiced)
{
    public const double StepSeconds = 0.01;

    /// <summary>The speech decision; false in a track that has none.</summary>
    public bool Speech { get; init; }

    /// <summary>The probability of speech, 0 to 1.</summary>
    public double SpeechConfidence { get; init; }

    /// <summary>A row from the integers that the firmware works in and sends.</summary>
    public static TrackRow FromFrame(long index, int pitchMillihertz, int confidenceQ15, bool voiced) =>
        new(index / 100.0, pitchMillihertz / 1000.0, confidenceQ15 / 32768.0, voiced);
}
