using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training;

/// <summary>The choices that make the shipped weights, with the code in Material/ that they choose among.</summary>
internal static class Recipe
{
    /// <summary>In the weights' header. Raise its number with any change that would give other weights.</summary>
    public const string Name = "1";

    public const int Seed = 1;

    /// <summary>Of 12 s each. The pool has about twice as many noises.</summary>
    public const int Voices = 3200;

    public const double RecordedVoiceShare = 0.75;

    public const int FullSteps = 150_000, LiteSteps = 40_000;
    public const float PitchRate = 0.004f;

    public const double SpeechHours = 120;
    public const int SpeechSteps = 20_000;
    public const float SpeechRate = 0.005f;

    public static readonly Mixture ForPitch = new(
        Lottery.Of(
            (Plot.CloseTalk, 51), (Plot.DistantTalk, 5), (Plot.LoudAndQuiet, 3), (Plot.AfterADin, 2),
            (Plot.HeldVowels, 9), (Plot.Nobody, 7), (Plot.Bench, 27)),
        Lottery.Of((Backdrop.Things, 53), (Backdrop.Crowd, 34), (Backdrop.Music, 13)),
        Lottery.Of((Backdrop.Things, 50), (Backdrop.Crowd, 22), (Backdrop.Music, 28)),
        LongPauseShare: 0.12);

    public static readonly Mixture ForSpeech = new(
        Lottery.Of(
            (Plot.CloseTalk, 40), (Plot.DistantTalk, 4), (Plot.LoudAndQuiet, 2), (Plot.AfterADin, 4),
            (Plot.AfterALongDin, 2), (Plot.AfterALongWait, 2), (Plot.OverADrone, 5), (Plot.HeldVowels, 9),
            (Plot.Nobody, 14), (Plot.Bench, 16)),
        Lottery.Of(
            (Backdrop.Things, 42), (Backdrop.Bursts, 17), (Backdrop.Crowd, 23), (Backdrop.Music, 14),
            (Backdrop.Animals, 4)),
        Lottery.Of(
            (Backdrop.Things, 17), (Backdrop.Bursts, 15), (Backdrop.Crowd, 14), (Backdrop.Music, 16),
            (Backdrop.Solo, 8), (Backdrop.Animals, 18), (Backdrop.Drone, 12)),
        LongPauseShare: 0.45);

    /// <summary>Bench sounds are few among the frames, and one error there is plain to any user.</summary>
    public static float PitchLossWeight(SceneKind kind) => kind switch
    {
        SceneKind.Hum or SceneKind.Signals => 3,
        SceneKind.Tones => 1.5f,
        _ => 1,
    };

    /// <summary>
    /// One wrong frame at a note's start opens the switch for a whole hang time, and a first word is few frames.
    /// </summary>
    public static float SpeechLossWeight(SceneKind kind, bool isSpeech) => (kind, isSpeech) switch
    {
        (SceneKind.Tones or SceneKind.Hum or SceneKind.Signals, false) => 5,
        (SceneKind.Drones or SceneKind.Music or SceneKind.OverADrone, false) => 2,
        (SceneKind.AfterADin or SceneKind.AfterAWait, true) => 3,
        (SceneKind.HeldVowels, true) => 1.5f,
        _ => 1,
    };

    public static int StepsOf(Shape shape) => shape == Shape.All[0] ? FullSteps : LiteSteps;
}
