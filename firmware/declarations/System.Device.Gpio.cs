[assembly: System.Reflection.AssemblyVersion("1.1.62.0")]

namespace System.Device.Gpio
{
    public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

    public enum PinMode { InputPullDown = 1, InputPullUp = 2, Output = 3 }

    public enum PinEventTypes { Rising = 1, Falling = 2 }

    public readonly struct PinValue
    {
        public static extern explicit operator bool(PinValue value);
    }

    public class PinValueChangedEventArgs
    {
        private extern PinValueChangedEventArgs();
        public extern PinEventTypes ChangeType { get; }
    }

    public sealed class GpioController
    {
        public extern GpioController();
        public extern GpioPin OpenPin(int pinNumber, PinMode mode);
    }

    public sealed class GpioPin
    {
        private extern GpioPin();
        public extern event PinValueChangedEventHandler ValueChanged;
        public extern TimeSpan DebounceTimeout { get; set; }
        public extern PinValue Read();
        public extern void Toggle();
    }
}
