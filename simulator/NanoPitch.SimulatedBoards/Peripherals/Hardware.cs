namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>Everything around the processor. The stand-ins reach it through <see cref="Current"/>.</summary>
internal sealed class Hardware
{
    [ThreadStatic]
    private static Hardware? current;

    public Hardware(I2sMicrophone microphone, UartLine uart, VirtualClock clock)
    {
        Microphone = microphone;
        Uart = uart;
        Clock = clock;
        Phone = new Phone(clock);
    }

    /// <summary>The hardware of the board that runs on this thread.</summary>
    public static Hardware Current
    {
        get => current ?? throw new InvalidOperationException("No simulated board runs on this thread.");
        set => current = value;
    }

    public VirtualClock Clock { get; }

    public I2sMicrophone Microphone { get; }

    public UartLine Uart { get; }

    public Phone Phone { get; }

    /// <summary>The ESP32's pin matrix: what each GPIO is routed to.</summary>
    public Dictionary<int, nanoFramework.Hardware.Esp32.DeviceFunction> PinFunctions { get; } = [];

    public CaptureRing? Stm32Ring { get; set; }
}
