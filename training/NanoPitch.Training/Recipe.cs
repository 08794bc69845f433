using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training;

/// <summary>The choices that make the shipped weights, with the code in Material/ that they choose among.</summary>
internal static class Recipe
{
    /// <summary>In the weights' header. Raise its number with any change that would give other weights.</summary>
    public const string Name = "1";

    public const int Seed = 1;

    /// <summary>
    /// Of 12 s each, in the pool of the first courses and in that of all later work. A pool has about twice as many
    /// noises.
    /// </summary>
    public const int FirstVoices = 3200, LaterVoices = 1800;

    public const double RecordedVoiceShare = 0.75;

    public const int FullSteps = 150_000, LiteSteps = 40_000;

    public const double SpeechHours = 100;
    public const int SpeechSteps = 12_000;
    public const float SpeechRate = 0.005f;
    public const float SpeechCueSpread = 0.1f;

    private static readonly Backdrop[] MostlyCrowds =
        Lottery.Of((Backdrop.Things, 35), (Backdrop.Crowd, 45), (Backdrop.Music, 20));

    public static readonly Mixture ForPitch = new(
        Lottery.Of(
            (Plot.CloseTalk, 51), (Plot.DistantTalk, 5), (Plot.LoudAndQuiet, 3), (Plot.AfterADin, 2),
            (Plot.HeldVowels, 9), (Plot.Nobody, 7), (Plot.Bench, 27)),
        Lottery.Of((Backdrop.Things, 53), (Backdrop.Crowd, 34), (Backdrop.Music, 13)),
        Lottery.Of((Backdrop.Things, 50), (Backdrop.Crowd, 22), (Backdrop.Music, 28)),
        LongPauseShare: 0.12);

    /// <summary>The smaller network is slow to learn what is rare: bench sounds, rooms and the end of a din.</summary>
    public static readonly Mixture ForRareKinds = ForPitch with
    {
        Plots = Lottery.Of(
            (Plot.CloseTalk, 36), (Plot.DistantTalk, 11), (Plot.LoudAndQuiet, 3), (Plot.AfterADin, 5),
            (Plot.HeldVowels, 5), (Plot.Nobody, 6), (Plot.Bench, 75)),
    };

    /// <summary>It would also take a note above the range for the octave below.</summary>
    public static readonly Mixture ForHighNotes = ForRareKinds with
    {
        Plots = [.. ForRareKinds.Plots, .. Lottery.Of((Plot.CloseTalk, 8), (Plot.Nobody, 4), (Plot.HighNote, 22))],
        AroundNobody = MostlyCrowds,
    };

    /// <summary>Leans the larger network away from the voices in a crowd, and towards a vowel held in noise.</summary>
    public static readonly Mixture ForBalance = ForPitch with
    {
        Plots =
        [
            .. ForPitch.Plots,
            .. Lottery.Of((Plot.DistantTalk, 3), (Plot.HeldVowels, 10), (Plot.Nobody, 4), (Plot.HighNote, 4)),
        ],
        AroundNobody = MostlyCrowds,
    };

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

    /// <summary>Each goes on from the rounded weights of the one before.</summary>
    public static Course[] CoursesOf(Shape shape) => shape == Shape.All[0]
        ?
        [
            new(FullSteps, 0.004f, ForPitch, UsualLossWeight),
            new(5_000, 0.0003f, ForBalance, kind => Balanced(kind, UsualLossWeight)),
        ]
        :
        [
            new(LiteSteps, 0.004f, ForPitch, UsualLossWeight),
            new(24_000, 0.002f, ForRareKinds, RareLossWeight),
            new(7_000, 0.0005f, ForHighNotes, kind => Balanced(kind, RareLossWeight)),
        ];

    /// <summary>One wrong frame at a sound's start opens the switch for a whole hang time.</summary>
    public static float SpeechLossWeight(SceneKind kind, bool isSpeech) => (kind, isSpeech) switch
    {
        (SceneKind.Tones or SceneKind.Hum or SceneKind.Signals, false) => 5,
        (SceneKind.Things or SceneKind.Animals or SceneKind.Drones, false) => 4,
        (SceneKind.Crowds or SceneKind.Music or SceneKind.OverADrone, false) => 2,
        (SceneKind.NoisyReading or SceneKind.NoisyTurns, true) => 1.6f,
        (SceneKind.HeldVowels or SceneKind.AfterADin or SceneKind.AfterAWait, true) => 2,
        _ => 1,
    };

    public static double FirstWordWeight(double waitSeconds) => Math.Min(1 + 0.3 * waitSeconds, 6);

    /// <summary>Bench sounds are few among the frames, and one error there is plain to any user.</summary>
    private static float UsualLossWeight(SceneKind kind) => kind switch
    {
        SceneKind.Hum or SceneKind.Signals => 3,
        SceneKind.Tones => 1.5f,
        _ => 1,
    };

    private static float Balanced(SceneKind kind, Func<SceneKind, float> lossWeight) =>
        kind is SceneKind.Crowds or SceneKind.HeldVowels ? 2 : lossWeight(kind);

    private static float RareLossWeight(SceneKind kind) => kind switch
    {
        SceneKind.Signals => 5,
        SceneKind.AfterADin => 2,
        _ => UsualLossWeight(kind),
    };
}
