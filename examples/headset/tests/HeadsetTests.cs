using NanoPitch.Simulation;
using Xunit;

namespace Headset.Tests;

public class HeadsetTests
{
    [Fact]
    public void ItBuzzesForARaisedVoiceAndNotForTheUsualOne()
    {
        SimulatedBoard board = new();
        Calibrate(board);
        Say(board, "usual.wav");
        (double from, double to) = Say(board, "raised.wav");
        board.Run(typeof(Program));

        (double buzzFrom, double buzzTo) = Assert.Single(board.Pin(Program.BuzzerPin).HighSpans);
        Assert.InRange(buzzFrom - from, 0.5, 0.9);
        Assert.InRange(buzzTo - to, 0, 0.45);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(-20, false)]
    public void AfterAPowerCycleItStillKnowsItsWearerFromABystander(double gainDb, bool buzzes)
    {
        SimulatedBoard board = new();
        Calibrate(board);
        board.Run(typeof(Program));

        board = board.CyclePower();
        Say(board, "usual.wav");
        Say(board, "raised.wav", gainDb);
        board.Run(typeof(Program));

        Assert.Equal(buzzes ? 1 : 0, board.Pin(Program.BuzzerPin).HighSpans.Count);
    }

    [Fact]
    public void APairedPhoneGetsThePitch()
    {
        SimulatedBoard board = new();
        board.Phone.Connect();
        board.At(0.5, () => board.Phone.Pair(Program.Passkey));
        Say(board, "usual.wav");
        board.Run(typeof(Program));

        var voiced = board.Phone.Log.Frames.Select(sent => sent.Frame).Where(frame => frame.IsVoiced).ToList();
        Assert.InRange(voiced.Count, 100, 200);
        Assert.InRange(voiced.Average(frame => frame.FrequencyHz), 110, 130);
    }

    [Fact]
    public void ItStartsWithADamagedFileAndKeepsQuiet()
    {
        SimulatedBoard board = new();
        board.Flash.Files[@"I:\headset.centre"] = [1, 2];
        Say(board, "raised.wav");
        board.Run(typeof(Program));

        Assert.Empty(board.Pin(Program.BuzzerPin).HighSpans);
    }

    private static void Calibrate(SimulatedBoard board)
    {
        board.At(0.2, () => board.Pin(Program.ButtonPin).Drive(false));
        board.At(0.4, () => board.Pin(Program.ButtonPin).Drive(null));
        for (int left = 3; left > 0; left--)
        {
            Say(board, "usual.wav");
        }
    }

    /// <summary>Adds a recording between two pauses, and returns when it begins and ends.</summary>
    private static (double From, double To) Say(SimulatedBoard board, string recording, double gainDb = 0)
    {
        board.Microphone.PlayQuiet(0.8);
        double from = board.Microphone.Seconds;
        board.Microphone.Play(recording, gainDb);
        double to = board.Microphone.Seconds;
        board.Microphone.PlayQuiet(0.6);
        return (from, to);
    }
}
