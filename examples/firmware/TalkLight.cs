using System.Device.Gpio;
using NanoPitch;
using NanoPitch.Boards;

/// <summary>Lights an LED while somebody talks. The same pin could key a transmitter.</summary>
internal static class TalkLight
{
    public static void Main()
    {
        Esp32Board board = new() { BitClockPin = 26, WordSelectPin = 25, DataPin = 33, UartTxPin = 22, UartRxPin = 21 };
        GpioPin led = new GpioController().OpenPin(2, PinMode.Output);
        PitchDevice device = board.Open();

        // The two events always alternate, and Write would allocate.
        device.TalkStarted += _ => led.Toggle();
        device.TalkEnded += _ => led.Toggle();
        board.Run();
    }
}
