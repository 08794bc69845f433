using NanoPitch.Boards;
using NanoPitch.SimulatedBoards;
using NanoPitch.SimulatedBoards.Peripherals;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.Tests.Boards;

/// <summary>A simulated board that hears the <see cref="Glide"/>, with a listener on each link.</summary>
internal sealed class Rig
{
    private readonly BoardSimulation _simulation;

    public Rig(string boardName, Action<Board>? adjust = null, float[]? audio = null, MicrophoneModel? fitted = null)
    {
        Board = BoardSimulation.Configure(boardName);
        adjust?.Invoke(Board);
        var unheard = new Queue<float[]>([audio ?? Glide.Samples]);
        _simulation = new BoardSimulation(Board, () => unheard.TryDequeue(out float[]? next) ? next : [], fitted);
        Uart = new StreamLog(() => TimeSpan.FromTicks(Hardware.Clock.Ticks).TotalSeconds);
        Ble = new StreamLog(() => TimeSpan.FromTicks(Hardware.Clock.Ticks).TotalSeconds);
        Hardware.Uart.Wire = new RecordingWire(Uart.Receive);
        Hardware.Phone.Notified = Ble.Receive;
    }

    public Board Board { get; }

    /// <summary>For use once the board is open.</summary>
    public PitchDevice Device { get; private set; } = null!;

    public Hardware Hardware => _simulation.Hardware;

    public StreamLog Uart { get; }

    public StreamLog Ble { get; }

    /// <summary>An ESP32 with a phone that connects at power-on.</summary>
    public static Rig WithPhone(Action<Esp32Board>? adjust = null, float[]? audio = null) =>
        WithRadio(adjust, audio).At(0, hardware => hardware.Phone.Connect());

    /// <summary>An ESP32 that is open to any phone.</summary>
    public static Rig WithRadio(Action<Esp32Board>? adjust = null, float[]? audio = null) => new(
        "esp32",
        board =>
        {
            ((Esp32Board)board).Ble = BleAccess.Open;
            adjust?.Invoke((Esp32Board)board);
        },
        audio);

    public Rig At(double seconds, Action<Hardware> happening)
    {
        Hardware.Clock.At(seconds, () => happening(Hardware));
        return this;
    }

    /// <summary>Has these calls throw for a time.</summary>
    public Rig Failing(Faults calls, double fromSeconds, double toSeconds)
    {
        Hardware.Faults |= fromSeconds == 0 ? calls : Faults.None;
        return At(fromSeconds, hardware => hardware.Faults |= calls)
            .At(toSeconds, hardware => hardware.Faults &= ~calls);
    }

    public Rig Run() => Run(_ => { });

    /// <param name="program">What a user's program does between opening the board and running it.</param>
    public Rig Run(Action<PitchDevice> program)
    {
        _simulation.Run(device => program(Device = device));
        return this;
    }
}
