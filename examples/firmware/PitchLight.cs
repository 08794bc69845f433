using System.Device.Gpio;
using NanoPitch;
using NanoPitch.Boards;

/// <summary>Lights an LED while the voice is within a semitone of A3, and streams as any board does.</summary>
internal sealed class PitchLight : IPitchOutput
{
    private readonly GpioPin _led = new GpioController().OpenPin(2, PinMode.Output);
    private bool _isLit;

    public static void Main()
    {
        Esp32Board board = new() { BitClockPin = 26, WordSelectPin = 25, DataPin = 33, UartTxPin = 22, UartRxPin = 21 };
        board.Open().AddOutput(new PitchLight());
        board.Run();
    }

    public void Write(PitchFrame frame)
    {
        bool isOnPitch = frame.IsVoiced && frame.SemitonesFrom(220) is > -1 and < 1;
        if (isOnPitch != _isLit)
        {
            _isLit = isOnPitch;
            _led.Toggle(); // Write would allocate.
        }
    }
}
