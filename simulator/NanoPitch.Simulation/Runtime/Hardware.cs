using System.Runtime.ExceptionServices;
using NanoPitch.Boards;

namespace NanoPitch.Simulation.Runtime;

/// <summary>The runtime and the parts around it. The stand-ins reach them through <see cref="Current"/>.</summary>
internal sealed class Hardware
{
    private const int Esp32FifoBytes = 128;
    private const long Esp32TickTicks = 10 * TimeSpan.TicksPerMillisecond;
    private const long PollTicks = 20 * TimeSpan.TicksPerMicrosecond;

    [ThreadStatic]
    private static Hardware? current;

    private readonly Dictionary<string, UartLine> _ports = [];
    private readonly Dictionary<int, Pin> _pins = [];

    public Hardware(Chip chip)
    {
        Chip = Enum.IsDefined(chip) ? chip : throw new ArgumentOutOfRangeException(nameof(chip));
        SystemTickTicks = chip == Chip.Esp32 ? Esp32TickTicks : 1;
        Clock = new VirtualClock(Power);
        Scheduler = new Scheduler(Clock, Power, SystemTickTicks);
        Events = new EventThread(Scheduler);
        Heap = new ManagedHeap(Clock);
        Microphone = new I2sMicrophone(Power);
        Capture = new TimedCapture(this);
        Phone = new Phone(this);
        Flash = new Flash(Clock, Power);
    }

    /// <summary>The hardware of the board that runs on this thread.</summary>
    public static Hardware Current
    {
        get => current ?? throw new InvalidOperationException(
            "No simulated board runs on this thread. Open boards, pins and ports within SimulatedBoard.Run.");
        set => (current, Native.Core.ChipId) = (value, value.ChipId);
    }

    public Chip Chip { get; }

    /// <summary>A locally administered MAC address, which no real chip has.</summary>
    public long ChipId { get; set; } = 0x02_00_00_00_00_01;

    public bool HasStarted { get; set; }

    public CancellationToken Interrupted { get; set; }

    public Power Power { get; } = new();

    public VirtualClock Clock { get; }

    /// <summary>The step of the operating system's clock.</summary>
    public long SystemTickTicks { get; }

    public Scheduler Scheduler { get; }

    public EventThread Events { get; }

    public ManagedHeap Heap { get; }

    public I2sMicrophone Microphone { get; }

    public TimedCapture Capture { get; }

    public Phone Phone { get; }

    public Flash Flash { get; }

    /// <summary>The calls that throw for now.</summary>
    public Faults Faults { get; set; }

    /// <summary>The ESP32's pin matrix: what each GPIO is routed to.</summary>
    public Dictionary<int, nanoFramework.Hardware.Esp32.DeviceFunction> PinFunctions { get; } = [];

    public CaptureRing? Stm32Ring { get; set; }

    /// <summary>May change a board's settings, just before it opens.</summary>
    public Action<Board>? BoardOpening { get; set; }

    /// <summary>Hears that it has opened, or of the failure that stopped it.</summary>
    public Action<Exception?>? BoardOpened { get; set; }

    public PitchDevice? Device { get; set; }

    /// <summary>Why the board would not open. It goes on saying so on its UART.</summary>
    public ExceptionDispatchInfo? StopCause { get; set; }

    public static void Leave() => (current, Native.Core.ChipId) = (null, 0);

    public UartLine Port(string name) => _ports.TryGetValue(name, out UartLine? port)
        ? port
        : _ports[name] = name is ['C', 'O', 'M', >= '1' and <= '8']
            ? new(Clock, Scheduler, Power, Chip == Chip.Esp32 ? Esp32FifoBytes : 0)
            : throw new ArgumentException($"A board's ports are named COM1 to COM8, and not '{name}'.");

    public Pin Pin(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        return _pins.TryGetValue(number, out Pin? pin) ? pin : _pins[number] = new(this, number);
    }

    /// <summary>A look at a pin or a clock takes a moment, so that a loop which waits on one lets time pass.</summary>
    public void Poll()
    {
        Clock.Work(PollTicks);
        Scheduler.EndQuantumIfDue();
        Power.ThrowIfCut();
    }

    public void ThrowIfFaulty(Faults call)
    {
        if ((Faults & call) != 0)
        {
            throw new IOException($"{call} fault");
        }
    }
}
