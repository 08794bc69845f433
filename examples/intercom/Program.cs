using System.Device.Gpio;
using NanoPitch;
using NanoPitch.Boards;

namespace Intercom
{
    /// <summary>Transmits while somebody talks, and not while the far end is heard.</summary>
    internal static class Program
    {
        public const int TalkLedPin = 2;
        public const int TransmitPin = 4;

        /// <summary>The receiver holds it high while the loudspeaker plays.</summary>
        public const int LoudspeakerPin = 27;

        public static void Main()
        {
            // The board streams its frames to the UART by itself.
            Esp32Board board = new()
            {
                BitClockPin = 26,
                WordSelectPin = 25,
                DataPin = 33,
                UartTxPin = 22,
                UartRxPin = 21,
            };
            PitchDevice device = board.Open();
            GpioController gpio = new();

            // The two events always alternate. Toggle allocates nothing, unlike Write.
            Transmitter transmitter = new(gpio.OpenPin(TransmitPin, PinMode.Output), txPin: 19, rxPin: 18);
            GpioPin led = gpio.OpenPin(TalkLedPin, PinMode.Output);
            device.TalkStarted += _ =>
            {
                transmitter.Begin();
                led.Toggle();
            };
            device.TalkEnded += _ =>
            {
                transmitter.End();
                led.Toggle();
            };
            device.AddTalkAudioOutput(transmitter, leadMilliseconds: 200);

            // No echo is cancelled, so the far end's voice would key the transmitter.
            GpioPin loudspeaker = gpio.OpenPin(LoudspeakerPin, PinMode.InputPullDown);
            loudspeaker.ValueChanged += (_, change) => device.SpeakerActive = change.ChangeType == PinEventTypes.Rising;
            device.SpeakerActive = (bool)loudspeaker.Read();

            board.Run();
        }
    }
}
