using System;
using System.Device.Gpio;
using NanoPitch;
using NanoPitch.Boards;

namespace Headset
{
    /// <summary>Buzzes when the wearer's pitch strays from their usual one, and sends the pitch to a phone.</summary>
    internal static class Program
    {
        public const int BuzzerPin = 4;

        /// <summary>To ground. Press it, and speak as usual for five seconds.</summary>
        public const int ButtonPin = 27;

        /// <summary>Choose your own.</summary>
        public const int Passkey = 481_516;

        public static void Main()
        {
            Esp32Board board = new()
            {
                BitClockPin = 26,
                WordSelectPin = 25,
                DataPin = 33,
                UsesUart = false,
                Ble = BleAccess.Paired,
                BlePasskey = Passkey,
            };

            // This loads the wearer's level, if it was saved. Quieter voices are then not voiced.
            PitchDevice device = board.Open();
            GpioController gpio = new();
            GpioPin buzzer = gpio.OpenPin(BuzzerPin, PinMode.Output);
            PitchBand band = new(semitones: 4, buzzer.Toggle);
            device.AddOutput(band);
            Calibration calibration = new(device, band);
            device.AddOutput(calibration);

            GpioPin button = gpio.OpenPin(ButtonPin, PinMode.InputPullUp);
            button.DebounceTimeout = TimeSpan.FromMilliseconds(20);
            button.ValueChanged += (_, change) =>
            {
                if (change.ChangeType == PinEventTypes.Falling)
                {
                    calibration.Begin();
                }
            };

            board.Run();
        }
    }
}
