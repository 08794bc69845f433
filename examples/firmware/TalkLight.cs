using System.Device.Gpio;
using NanoPitch;
using NanoPitch.Boards;

internal static class TalkLight
{
    public static void Main()
    {
        Esp32Board board = new() { BitClockPin = 26, WordSelectPin = 25, DataPin = 33, UartTxPin = 22, UartRxPin = 21 };
        GpioPin led = new GpioController().OpenPin(2, PinMode.Output);
        PitchDevice device = board.Open();
        device.TalkStarted += _ => led.Toggle();
        device.TalkEnded += _ => led.Toggle();
        board.Run();
    }
}
