namespace NanoPitch.Training.Material;

internal enum SceneKind
{
    NoisyReading,
    NoisyTurns,
    Moderate,
    Clean,
    LoudAndQuiet,
    Distant,
    OverMusic,
    OverADrone,
    AfterADin,
    AfterAWait,
    HeldVowels,
    Things,
    Crowds,
    Music,
    Animals,
    Drones,
    Tones,
    Hum,
    Signals,
}

/// <summary>What a microphone might hear from the moment the tracker starts, as 16-bit samples.</summary>
internal sealed record Scene(SceneKind Kind, byte[] Pcm, Label[] Labels);
