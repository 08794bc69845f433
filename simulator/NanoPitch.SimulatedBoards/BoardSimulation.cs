using NanoPitch.Boards;
using NanoPitch.SimulatedBoards.Peripherals;

namespace NanoPitch.SimulatedBoards;

/// <summary>Runs a board's own code on simulated hardware, from power-on to the end of the audio.</summary>
internal sealed class BoardSimulation : IMicrophone
{
    public static readonly string[] BoardNames = ["esp32", "esp32s3", "stm32"];

    private const int Esp32FifoBytes = 128;

    /// <summary>An assumed processor load, so that a board has to catch up after a wait.</summary>
    private const int LoadPercent = 30;

    private readonly Board _board;
    private IMicrophone _capture = null!;
    private int _samplesBeingAnalysed;

    /// <param name="readAudio">Gives the next 8 kHz samples, and none at the end.</param>
    /// <param name="fitted">The microphone that is wired up, if not the one that the board is set for.</param>
    public BoardSimulation(Board board, Func<ReadOnlySpan<float>> readAudio, MicrophoneModel? fitted = null)
    {
        _board = board;
        var clock = new VirtualClock();
        Hardware = new Hardware(
            new I2sMicrophone(fitted ?? board.Microphone, readAudio),
            new UartLine(clock, board is Esp32Board ? Esp32FifoBytes : 0),
            clock);
    }

    public Hardware Hardware { get; }

    public CancellationToken Interrupted { get; init; }

    byte[] IMicrophone.Buffer => _capture.Buffer;

    /// <summary>A board with the settings in its Program.cs.</summary>
    public static Board Configure(string name) => name switch
    {
        "esp32" => Boards.Esp32.Program.Configure(),
        "esp32s3" => Boards.Esp32S3.Program.Configure(),
        "stm32" => Boards.Stm32F4.Program.Configure(),
        _ => throw new ArgumentException($"there is no board '{name}'"),
    };

    /// <param name="whenReady">Called once the board has accepted its settings, before it captures anything.</param>
    public void Run(Action? whenReady = null)
    {
        Hardware.Current = Hardware;
        PitchDevice device = _board.CreateDevice();
        whenReady?.Invoke();
        _capture = _board.OpenMicrophone();
        device.Run(this);
    }

    /// <summary>The board's own read, cut off where the audio ends.</summary>
    int IMicrophone.Read(out int lostSamples)
    {
        Interrupted.ThrowIfCancellationRequested();
        Hardware.Clock.Work(Hardware.Microphone.TicksAfter(_samplesBeingAnalysed) * LoadPercent / 100);
        int samples = _capture.Read(out lostSamples) / Board.SampleFrameBytes;
        _samplesBeingAnalysed = (int)Math.Max(0, samples - Hardware.Microphone.SamplesPastEnd);
        return _samplesBeingAnalysed * Board.SampleFrameBytes;
    }
}
