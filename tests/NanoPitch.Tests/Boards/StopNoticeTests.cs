using NanoPitch.Boards;

namespace NanoPitch.Tests.Boards;

/// <summary>A board with a wrong setting says why on its UART, and <c>monitor</c> passes that on.</summary>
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

    private static RunResult Monitor(StreamLog uart) =>
        Tool.Run(new MemoryStream(uart.Bytes), "monitor", "--input", "-");

    private static StreamLog RunUntilUnplugged(Rig rig)
    {
        Assert.ThrowsAny<ArgumentException>(rig.At(2.9, sim => sim.SwitchOff()).Run);
        return rig.Uart;
    }
}
