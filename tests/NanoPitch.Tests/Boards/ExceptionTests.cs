using NanoPitch.Simulation;
using static NanoPitch.Tests.Boards.GlideAssert;

namespace NanoPitch.Tests.Boards;

/// <summary>No exception stops a board: what failed is tried again, and the rest goes on.</summary>
public sealed class ExceptionTests
{
    [Theory]
    [InlineData("esp32", 0.02)]
    [InlineData("esp32", 0.7)]
    [InlineData("stm32", 0.02)]
    [InlineData("stm32", 0.7)]
    public void AMicrophoneThatThrowsIsOpenedAgainAndTheGapIsFlagged(string board, double seconds)
    {
        StreamLog uart =
            new Rig(board).Failing(Faults.MicrophoneRead | Faults.MicrophoneOpen, 1, 1.02 + seconds).Run().Uart;

        Assert.Contains(uart.Frames, frame => frame.Has(FrameFlags.Gap));
        Assert.Equal(seconds > 0.1, uart.Statuses.Any(status => !status.HasSignal));
        Assert.Contains(
            "on the board, the microphone failed: MicrophoneRead fault", Notes(uart), StringComparison.Ordinal);
        AssertRecovers(uart, 1.07 + seconds, slipFrames: 1);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void AMicrophoneThatNeverOpensLeavesABoardThatAnswers(string board)
    {
        StreamLog uart = new Rig(board).Failing(Faults.MicrophoneOpen, 0, 10)
            .At(1, sim => sim.Uart.Type("status\n")).Run().Uart;

        Assert.Equal([ReplyCode.Ok], uart.Replies);
        Assert.InRange(uart.Frames.Count, 295, 310);
        Assert.All(uart.Frames[..290], frame => Assert.True(frame.Has(FrameFlags.NoSignal)));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void AFailureOutsideTheDriversIsToldOfAndFlagged(string board)
    {
        StreamLog uart = new Rig(board).Failing(Faults.Runtime, 1, 10).Run().Uart;

        Assert.Contains("tracking failed: Out of memory.", Notes(uart), StringComparison.Ordinal);
        Assert.Contains(uart.Frames, frame => frame.Has(FrameFlags.Gap));
        AssertRecovers(uart, 1.05, slipFrames: 1);
    }

    [Theory]
    [InlineData((int)Faults.UartOpen, 0)]
    [InlineData((int)(Faults.UartWrite | Faults.UartRead), 0.5)]
    public void AUartThatThrowsCostsThePhoneNothingAndComesBack(int calls, double fromSeconds)
    {
        Rig rig = Rig.WithPhone().Failing((Faults)calls, fromSeconds, 1.5).Run();

        Assert.Equal(301, rig.Ble.Frames.Count);
        AssertDropsAreCounted(rig.Uart, atLeast: 90);
        AssertRecovers(rig.Uart, 1.5);
    }

    [Fact]
    public void ARadioThatThrowsCostsTheUartNothingAndComesBack()
    {
        Rig rig = Rig.WithPhone().Failing(Faults.Notify, 0.5, 1.5).Run();

        Assert.Equal(301, rig.Uart.Frames.Count);
        AssertDropsAreCounted(rig.Ble, atLeast: 90);
        AssertRecovers(rig.Ble, 1.5);
    }

    [Fact]
    public void ARadioThatDoesNotStartIsTriedAgain()
    {
        Rig rig = Rig.WithRadio().Failing(Faults.RadioStart, 0, 0.5)
            .At(1.3, sim => sim.Phone.Connect()).Run();

        Assert.Equal(301, rig.Uart.Frames.Count);
        Assert.Contains("BLE failed: RadioStart fault", Notes(rig.Uart), StringComparison.Ordinal);
        Assert.NotEmpty(rig.Ble.Frames);
    }

    [Fact]
    public void AFailureOfTheSimulationIsNotSwallowedByTheBoard()
    {
        var rig = new Rig("stm32", board => board.UartMode = OutputMode.Audio);
        rig.Simulated.Uart.Log.Diversion = _ => throw new IOException("The disk is full.");

        Assert.Equal("The disk is full.", Assert.Throws<IOException>(rig.Run).Message);
    }

    private static string Notes(StreamLog uart) =>
        Tool.Run(new MemoryStream(uart.Bytes), "monitor", "--input", "-").Succeeded().Error;
}
