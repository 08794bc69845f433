namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>The runtime and the parts around it. The stand-ins reach them through <see cref="Current"/>.</summary>
internal sealed class Hardware
{
    private const int Esp32FifoBytes = 128;
    private const long Esp32TickTicks = 10 * TimeSpan.TicksPerMillisecond;

    [ThreadStatic]
    private static Hardware? current;

    public Hardware(I2sMicrophone microphone, bool isEsp32)
    {
        Microphone = microphone;
        SystemTickTicks = isEsp32 ? Esp32TickTicks : 1;
        Clock = new VirtualClock(Power);
        Scheduler = new Scheduler(Clock, Power, SystemTickTicks);
        Heap = new ManagedHeap(Clock);
        Uart = new UartLine(Clock, Scheduler, Power, isEsp32 ? Esp32FifoBytes : 0);
        Phone = new Phone(Clock, Power);
        Flash = new Flash(Clock, Power);
    }

    /// <summary>The hardware of the board that runs on this thread.</summary>
    public static Hardware Current
    {
        get => current ?? throw new InvalidOperationException("No simulated board runs on this thread.");
        set => current = value;
    }

    /// <summary>A locally administered MAC address, which no real chip has.</summary>
    public long ChipId { get; set; } = 0x02_00_00_00_00_01;

    public Power Power { get; } = new();

    public VirtualClock Clock { get; }

    /// <summary>The step of the operating system's clock.</summary>
    public long SystemTickTicks { get; }

    public Scheduler Scheduler { get; }

    public ManagedHeap Heap { get; }

    public I2sMicrophone Microphone { get; }

    public UartLine Uart { get; }

    public Phone Phone { get; }

    public Flash Flash { get; }

    /// <summary>The calls that throw for now.</summary>
    public Faults Faults { get; set; }

    /// <summary>The ESP32's pin matrix: what each GPIO is routed to.</summary>
    public Dictionary<int, nanoFramework.Hardware.Esp32.DeviceFunction> PinFunctions { get; } = [];

    public CaptureRing? Stm32Ring { get; set; }

    public void ThrowIfFaulty(Faults call)
    {
        if ((Faults & call) != 0)
        {
            throw new IOException($"{call} fault");
        }
    }
}
