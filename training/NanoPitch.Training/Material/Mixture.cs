namespace NanoPitch.Training.Material;

internal enum Plot
{
    CloseTalk,
    DistantTalk,
    LoudAndQuiet,
    AfterADin,
    AfterALongDin,
    AfterALongWait,
    OverADrone,
    HeldVowels,
    Nobody,
    Bench,
    HighNote,
}

internal enum Backdrop
{
    Things,
    Bursts,
    Crowd,
    Music,
    Solo,
    Animals,
    Drone,
}

/// <summary>Lotteries of what happens in a scene, and of what is heard besides.</summary>
/// <param name="LongPauseShare">Of the pauses between phrases.</param>
internal sealed record Mixture(Plot[] Plots, Backdrop[] AroundTalk, Backdrop[] AroundNobody, double LongPauseShare);
