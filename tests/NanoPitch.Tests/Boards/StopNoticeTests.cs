using NanoPitch.Boards;
using NanoPitch.SimulatedBoards.Peripherals;

namespace NanoPitch.Tests.Boards;

/// <summary>A board that cannot go on says why on its UART, and <c>monitor</c> passes that on.</summary>
public sealed class StopNoticeTests
{
    [Theory]
    [InlineData("esp32", 460_800)]
    [InlineData("stm32", 9600)]
    public void AMethodIsNotInTheImage(string board, int baudRate)
    {
        StreamLog uart = RunUntilUnplugged(
            new Rig(board, settings => (settings.Pitch.Method, settings.BaudRate) = ((PitchMethod)99, baudRate)));

        Assert.Equal(3, uart.Lines.Count(
            line => line == "# stopped - The method is unknown, or this build of the C library leaves it out."));
        Monitor(uart).FailedWith("the board has stopped: The method is unknown");
    }

    [Fact]
    public void PairingHasNoPasskey() =>
        Monitor(RunUntilUnplugged(new Rig("esp32", board => ((Esp32Board)board).Ble = BleAccess.Paired)))
            .FailedWith("needs a passkey");

    [Fact]
    public void AFailureInMidRunKeepsTheRowsBeforeIt()
    {
        StreamLog uart =
            RunUntilUnplugged(new Rig("stm32").At(1, _ => throw new InsufficientMemoryException("Out of memory.")));
        RunResult result = Monitor(uart);

        Assert.InRange(uart.Frames.Count, 90, 100);
        Assert.Equal((1, uart.Frames.Count + 1), (result.ExitCode, result.OutputLines.Length));
        Assert.EndsWith("the board has stopped: Out of memory.", result.ErrorLines[^1], StringComparison.Ordinal);
    }

    private static RunResult Monitor(StreamLog uart) =>
        Tool.Run(new MemoryStream(uart.Bytes), "monitor", "--input", "-");

    private static StreamLog RunUntilUnplugged(Rig rig)
    {
        Hardware.Current = rig.At(2.9, _ => throw new OperationCanceledException()).Hardware;
        Assert.Throws<OperationCanceledException>(rig.Board.Run);
        return rig.Uart;
    }
}
