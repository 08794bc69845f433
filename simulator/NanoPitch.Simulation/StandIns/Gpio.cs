using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;

// Stands in for nanoFramework.System.Device.Gpio, whose manual covers these members.
#pragma warning disable CS1591, CA1711
namespace System.Device.Gpio;

public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

public enum PinMode
{
    Input,
    InputPullDown,
    InputPullUp,
    Output,
    OutputOpenDrain,
    OutputOpenDrainPullUp,
}

[Flags]
public enum PinEventTypes
{
    None = 0,
    Rising = 1,
    Falling = 2,
}

public readonly record struct PinValue
{
    private readonly bool _isHigh;

    private PinValue(bool isHigh) => _isHigh = isHigh;

    public static PinValue High => new(true);

    public static PinValue Low => default;

    public static implicit operator PinValue(bool value) => new(value);

    public static implicit operator PinValue(int value) => new(value != 0);

    public static explicit operator bool(PinValue value) => value._isHigh;

    public static explicit operator int(PinValue value) => value._isHigh ? 1 : 0;

    public override string ToString() => _isHigh ? nameof(High) : nameof(Low);
}

public sealed class PinValueChangedEventArgs(PinEventTypes changeType, int pinNumber)
{
    public PinEventTypes ChangeType => changeType;

    public int PinNumber => pinNumber;
}

public sealed class GpioController : IDisposable
{
    private readonly Hardware _hardware = Hardware.Current;
    private readonly List<GpioPin> _opened = [];

    public GpioPin OpenPin(int pinNumber) => OpenPin(pinNumber, PinMode.Input);

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        if (IsPinOpen(pinNumber) || _hardware.PinFunctions.ContainsKey(pinNumber))
        {
            throw new InvalidOperationException($"Pin {pinNumber} is in use.");
        }

        _opened.Add(new(_hardware, _hardware.Pin(pinNumber), mode));
        return _opened[^1];
    }

    public bool IsPinOpen(int pinNumber) => _hardware.Pin(pinNumber).Holder is not null;

    public void ClosePin(int pinNumber) => Opened(pinNumber).Dispose();

    public void SetPinMode(int pinNumber, PinMode mode) => Opened(pinNumber).SetPinMode(mode);

    public PinValue Read(int pinNumber) => Opened(pinNumber).Read();

    public void Write(int pinNumber, PinValue value) => Opened(pinNumber).Write(value);

    public void Dispose() => _opened.ForEach(pin => pin.Dispose());

    private GpioPin Opened(int pinNumber) =>
        _hardware.Pin(pinNumber).Holder ?? throw new InvalidOperationException($"Pin {pinNumber} is not open.");
}

public sealed class GpioPin : IDisposable
{
    private readonly Hardware _hardware;
    private readonly Pin _pin;
    private PinMode _mode;
    private bool _isSet;
    private bool _wasHigh;
    private int _edges;

    internal GpioPin(Hardware hardware, Pin pin, PinMode mode)
    {
        (_hardware, _pin, pin.Holder) = (hardware, pin, this);
        SetPinMode(mode);
    }

    public event PinValueChangedEventHandler? ValueChanged;

    public int PinNumber => _pin.Number;

    public TimeSpan DebounceTimeout { get; set; }

    /// <summary>The level that it forces, if any.</summary>
    internal bool? Output => _mode == PinMode.Output || (_mode > PinMode.Output && !_isSet) ? _isSet : null;

    internal bool IsPulledUp => _mode is PinMode.InputPullUp or PinMode.OutputOpenDrainPullUp;

    public PinMode GetPinMode() => _mode;

    public void SetPinMode(PinMode value)
    {
        _mode = value;
        _pin.Settle();
        _wasHigh = _pin.IsHigh;
    }

    public PinValue Read()
    {
        ObjectDisposedException.ThrowIf(_pin.Holder != this, this);
        _hardware.Poll();
        return _pin.IsHigh;
    }

    public void Write(PinValue value)
    {
        ObjectDisposedException.ThrowIf(_pin.Holder != this, this);
        _isSet = _mode >= PinMode.Output
            ? (bool)value
            : throw new InvalidOperationException($"Pin {PinNumber} is not an output.");
        _pin.Settle();
    }

    public void Toggle() => Write(!_isSet);

    public void Dispose()
    {
        _pin.Holder = _pin.Holder == this ? null : _pin.Holder;
        _pin.Settle();
    }

    /// <summary>A level counts once it has lasted for the debounce time.</summary>
    internal void NoteEdge()
    {
        int edge = ++_edges;
        void Report()
        {
            if (edge == _edges && _wasHigh != _pin.IsHigh && _pin.Holder == this)
            {
                _wasHigh = _pin.IsHigh;
                PinValueChangedEventArgs change =
                    new(_wasHigh ? PinEventTypes.Rising : PinEventTypes.Falling, PinNumber);
                _hardware.Events.Post(() => ValueChanged?.Invoke(this, change));
            }
        }

        if (ValueChanged is null)
        {
            _wasHigh = _pin.IsHigh;
        }
        else if (DebounceTimeout > TimeSpan.Zero)
        {
            _hardware.Clock.At(_hardware.Clock.Seconds + DebounceTimeout.TotalSeconds, Report);
        }
        else
        {
            Report();
        }
    }
}
