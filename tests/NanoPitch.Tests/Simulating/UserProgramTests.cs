using NanoPitch.Simulation;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Simulating;

/// <summary>A program's unchanged Main runs on the board's clock, threads and files.</summary>
public sealed class UserProgramTests
{
    private readonly SimulatedBoard _board = new();

    public UserProgramTests() => _board.Microphone.Play(Glide.Samples);

    [Fact]
    public void APowerCycleKeepsTheFilesAndForgetsTheStatics()
    {
        _board.Run(typeof(CountsItsBoots));
        SimulatedBoard next = _board.CyclePower();
        next.Microphone.PlayQuiet(1);
        next.Run(typeof(CountsItsBoots));

        AssertHigh(_board.Pin(2), (0.08, 0.18));
        AssertHigh(next.Pin(2), (0.08, 0.28));
        Assert.Equal("xx"u8.ToArray(), next.Flash.Files[@"I:\boots.txt"]);
    }

    [Fact]
    public void ATimerRunsUntilItIsDisposedOfAndASleepUntilTheRecordingHasEnded()
    {
        _board.Run(typeof(BlinksOnATimerAndSleepsForEver));

        AssertHigh(_board.Pin(2), (0.1, 0.2), (0.5, 0.7));
        Assert.Equal(4, _board.Seconds, 0.11);
    }

    [Fact]
    public void ThreadsWaitForEventsLocksAndEachOther()
    {
        _board.Run(typeof(SharesALock));

        AssertHigh(_board.Pin(2), (0.1, 0.3), (0.4, 0.45));
        AssertHigh(_board.Pin(4), (0.3, 0.4));
    }

    [Fact]
    public void ALoopThatPollsLetsTimePass()
    {
        _board.At(0.5, () => _board.Pin(Pins.Input).Drive(false)).Run(typeof(PollsAPinAndTheClock));

        AssertHigh(_board.Pin(2), (0.5, 0.7));
    }

    [Fact]
    public void AnEdgeWakesASleepingProgramOnceItHasStoppedBouncing()
    {
        foreach ((int edge, double seconds) in ((double[])[0.5, 0.505, 0.51, 1, 1.5, 1.505]).Index())
        {
            _board.At(seconds, () => _board.Pin(Pins.Input).Drive(edge % 2 == 0));
        }

        _board.Run(typeof(FollowsAButton));

        AssertHigh(_board.Pin(2), (0.53, 1.02));
    }

    [Fact]
    public void TheRecordingBeginsAtPowerOnAndAThreadOutlivesMain()
    {
        _board.At(1.5, () => _board.Uart.Type("threshold 0.25\n")).Run(typeof(TracksOnAThreadAfterAWait));

        (double seconds, PitchFrame frame) = _board.Uart.Log.Frames[100];
        Assert.InRange(_board.Uart.Log.Frames.Count, 200, 201);
        Assert.InRange(seconds, 2.05, 2.1);
        Assert.Equal(1, frame.FrequencyHz / Glide.HzAt(2), 0.01);
        Assert.Equal("ok", Assert.Single(_board.Uart.Log.Replies).Text);
        Assert.Equal(0.25f, _board.Device.Settings.Threshold);
    }

    [Fact]
    public void AProgramThatCatchesEverythingStillEnds()
    {
        _board.Run(typeof(SurvivesEverything));

        Assert.Equal(301, _board.Uart.Log.Frames.Count);
    }

    [Fact]
    public void AnUncaughtExceptionComesOutWithItsPlace() => Assert.Contains(
        "UserPrograms.cs:line",
        Assert.Throws<FormatException>(() => _board.Run(typeof(ThrowsOnAThread))).StackTrace,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(typeof(UsesTheDisk), "has no File.AppendAllText(String, String)")]
    [InlineData(typeof(Pins), "has no static Main")]
    [InlineData(typeof(NanoPitch.Boards.Stm32F4.Program), "needs a new SimulatedBoard(Chip.Stm32)")]
    public void WhatCannotBeSimulatedIsNamed(Type program, string cause) =>
        AssertFails(() => _board.Run(program), cause);

    [Fact]
    public void SoAreTheTestsOwnMistakes()
    {
        AssertFails(() => new SimulatedBoard().Run(typeof(FollowsAButton)), "call Microphone.Play first");
        AssertFails(() => _board.Microphone.Play(typeof(Pins).Assembly.Location), "must be a WAV file");
        AssertFails(() => _board.Port("/dev/ttyUSB0"), "named COM1 to COM8");
        AssertFails(Pins.Board().Run, "within SimulatedBoard.Run");
        _board.At(1, () => _board.Pin(2).Drive(true));
        AssertFails(() => _board.Run(typeof(FollowsAButton)), "Pin 2 is an output");
        AssertFails(() => _board.Run(typeof(FollowsAButton)), "A board runs once");
    }

    private static void AssertFails(Action call, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<Exception>(call).Message, StringComparison.Ordinal);

    private static void AssertHigh(Pin pin, params (double, double)[] spans) =>
        Assert.Equal(spans, pin.HighSpans.Select(span => (Math.Round(span.From, 3), Math.Round(span.To, 3))));
}
