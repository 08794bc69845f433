using NanoPitch.Boards;
using NanoPitch.Simulation;

namespace NanoPitch.Tests.Boards;

/// <summary>One of our boards on a <see cref="SimulatedBoard"/> that hears the <see cref="Glide"/>.</summary>
internal sealed class Rig
{
    public Rig(string boardName, Action<Board>? adjust = null, float[]? audio = null, MicrophoneModel? fitted = null)
        : this(new(boardName == "stm32" ? Chip.Stm32 : Chip.Esp32), Configure(boardName), adjust, audio) =>
        Simulated.Microphone.Model = fitted;

    private Rig(SimulatedBoard simulated, Board board, Action<Board>? adjust, float[]? audio)
    {
        (Simulated, Board) = (simulated, board);
        adjust?.Invoke(board);
        simulated.Microphone.Play(audio ?? Glide.Samples);
        (Uart, Ble) = (new(() => simulated.Seconds), new(() => simulated.Seconds));
        (simulated.Uart.Log.Diversion, simulated.Phone.Log.Diversion) = (Uart.Receive, Ble.Receive);
    }

    public Board Board { get; }

    public SimulatedBoard Simulated { get; }

    public PitchDevice Device => Simulated.Device;

    public StreamLog Uart { get; }

    public StreamLog Ble { get; }

    /// <summary>A board with the settings in its Program.cs.</summary>
    public static Board Configure(string boardName) => boardName switch
    {
        "esp32" => NanoPitch.Boards.Esp32.Program.Configure(),
        "esp32s3" => NanoPitch.Boards.Esp32S3.Program.Configure(),
        "stm32" => NanoPitch.Boards.Stm32F4.Program.Configure(),
        _ => throw new ArgumentException($"there is no board '{boardName}'"),
    };

    /// <summary>An ESP32 with a phone that connects at power-on.</summary>
    public static Rig WithPhone(Action<Esp32Board>? adjust = null, float[]? audio = null)
    {
        Rig rig = WithRadio(adjust, audio);
        rig.Simulated.Phone.Connect();
        return rig;
    }

    /// <summary>An ESP32 that is open to any phone.</summary>
    public static Rig WithRadio(Action<Esp32Board>? adjust = null, float[]? audio = null) => new(
        "esp32",
        board =>
        {
            ((Esp32Board)board).Ble = BleAccess.Open;
            adjust?.Invoke((Esp32Board)board);
        },
        audio);

    /// <summary>The same board and phone after a power cycle.</summary>
    public Rig Again(Board board) => new(Simulated.CyclePower(), board, null, null);

    public Rig At(double seconds, Action<SimulatedBoard> happening)
    {
        Simulated.At(seconds, () => happening(Simulated));
        return this;
    }

    /// <summary>Has these calls throw for a time.</summary>
    public Rig Failing(Faults calls, double fromSeconds, double toSeconds)
    {
        Simulated.Faults |= fromSeconds == 0 ? calls : Faults.None;
        return At(fromSeconds, sim => sim.Faults |= calls).At(toSeconds, sim => sim.Faults &= ~calls);
    }

    public Rig Run() => Run(_ => { });

    /// <param name="program">What a user's program does between opening the board and running it.</param>
    public Rig Run(Action<PitchDevice> program)
    {
        Simulated.Run(() =>
        {
            program(Board.Open());
            Board.Run();
        });
        return this;
    }
}
