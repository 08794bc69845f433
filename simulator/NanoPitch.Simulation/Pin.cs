using System.Device.Gpio;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>A GPIO pin, as a probe on it would see it. It is low unless something drives it or pulls it up.</summary>
public sealed class Pin
{
    private readonly List<(double From, double To)> _endedSpans = [];
    private readonly Hardware _hardware;
    private bool? _driven;
    private double _roseAtSeconds;

    internal Pin(Hardware hardware, int number) => (_hardware, Number) = (hardware, number);

    /// <summary>Its level now, or when the run ended.</summary>
    public bool IsHigh { get; private set; }

    /// <summary>When it was high, in seconds from power-on. One that is still high counts up to now.</summary>
    public IReadOnlyList<(double From, double To)> HighSpans =>
        IsHigh ? [.. _endedSpans, (_roseAtSeconds, _hardware.Clock.Seconds)] : [.. _endedSpans];

    internal int Number { get; }

    /// <summary>The program's, while it has the pin open.</summary>
    internal GpioPin? Holder { get; set; }

    /// <summary>Holds an input high or low, as a button or another chip would; null lets go.</summary>
    public void Drive(bool? isHigh)
    {
        _driven = isHigh;
        Settle();
    }

    /// <summary>Takes up the level that the program and the outside give it.</summary>
    internal void Settle()
    {
        bool? output = Holder?.Output;
        if (output is not null && _driven == !output)
        {
            _hardware.Power.Cut(new InvalidOperationException($"Pin {Number} is an output, and is driven against it."));
        }

        bool isHigh = output ?? _driven ?? Holder?.IsPulledUp ?? false;
        if (isHigh == IsHigh || _hardware.Power.IsCut)
        {
            return;
        }

        if (IsHigh)
        {
            _endedSpans.Add((_roseAtSeconds, _hardware.Clock.Seconds));
        }

        (IsHigh, _roseAtSeconds) = (isHigh, _hardware.Clock.Seconds);
        Holder?.NoteEdge();
    }
}
