using NanoPitch.Boards;
using NanoPitch.SimulatedBoards.Peripherals;

namespace NanoPitch.SimulatedBoards;

/// <summary>Runs a board's own code on simulated hardware, from power-on to the end of the audio.</summary>
internal sealed class BoardSimulation : IBoardMicrophone
{
    public static readonly string[] BoardNames = ["esp32", "esp32s3", "stm32"];

    /// <summary>An assumed processor load, so that a board has to catch up after a wait.</summary>
    private const int LoadPercent = 30;

    /// <summary>How long the UART gets at the end to send what it has queued.</summary>
    private const int DrainMilliseconds = 1000;

    private readonly Board _board;
    private readonly Func<ReadOnlySpan<float>> _readAudio;
    private BoardMicrophone _capture = null!;
    private int _samplesBeingAnalysed;

    /// <param name="readAudio">Gives the next 8 kHz samples, and none at the end.</param>
    /// <param name="fitted">The microphone that is wired up, if not the one that the board is set for.</param>
    public BoardSimulation(Board board, Func<ReadOnlySpan<float>> readAudio, MicrophoneModel? fitted = null)
    {
        _board = board;
        _readAudio = readAudio;
        int rateHz = BoardMicrophone.SampleRateOf(board.Microphone);
        Hardware = new Hardware(new I2sMicrophone(fitted ?? board.Microphone, rateHz, ReadAudio), board is Esp32Board);
    }

    public Hardware Hardware { get; }

    public CancellationToken Interrupted { get; init; }

    byte[] IMicrophone.Buffer => _capture.Buffer;

    int IBoardMicrophone.LoadPercent => _capture.LoadPercent;

    /// <summary>A board with the settings in its Program.cs.</summary>
    public static Board Configure(string name) => name switch
    {
        "esp32" => Boards.Esp32.Program.Configure(),
        "esp32s3" => Boards.Esp32S3.Program.Configure(),
        "stm32" => Boards.Stm32F4.Program.Configure(),
        _ => throw new ArgumentException($"there is no board '{name}'"),
    };

    /// <param name="whenReady">Called once the board has accepted its settings, before it captures anything.</param>
    public void Run(Action<PitchDevice>? whenReady = null)
    {
        Hardware.Current = Hardware;
        try
        {
            Native.Core.ChipId = Hardware.ChipId;
            PitchDevice device = _board.OpenOrThrow();
            _capture = _board.Capture;
            whenReady?.Invoke(device);

            // What is due at power-on happens before the board's first word.
            Hardware.Clock.Work(0);
            _board.Track(device, this);
            for (int waited = 0; waited < DrainMilliseconds && !Hardware.Scheduler.OthersAreIdle; waited += 10)
            {
                Thread.Sleep(10);
            }

            Hardware.Power.ThrowIfCut();
        }
        finally
        {
            Native.Core.ChipId = 0;
            Hardware.Scheduler.Stop();
        }
    }

    void IBoardMicrophone.StartCapture() => _capture.StartCapture();

    void IBoardMicrophone.StopCapture() => _capture.StopCapture();

    /// <summary>The board's own read, cut off where the audio ends.</summary>
    int IMicrophone.Read(out int lostSamples)
    {
        if (Interrupted.IsCancellationRequested)
        {
            Hardware.Power.Cut(new OperationCanceledException(Interrupted));
        }

        lostSamples = 0;
        I2sMicrophone microphone = Hardware.Microphone;
        Hardware.Clock.Work(microphone.TicksOf(_samplesBeingAnalysed) * LoadPercent / 100);
        if (Hardware.Power.IsCut || (!microphone.IsClocked && microphone.EndsUnheard(Hardware.Clock.Ticks)))
        {
            return 0;
        }

        _samplesBeingAnalysed = 0;
        if ((Hardware.Faults & Faults.Runtime) != 0)
        {
            Hardware.Faults &= ~Faults.Runtime;
            throw new InsufficientMemoryException("Out of memory.");
        }

        int samples = _capture.Read(out lostSamples) / BoardMicrophone.SampleFrameBytes;
        _samplesBeingAnalysed = (int)Math.Max(0, samples - microphone.SamplesPastEnd);
        return _samplesBeingAnalysed * BoardMicrophone.SampleFrameBytes;
    }

    private ReadOnlySpan<float> ReadAudio()
    {
        try
        {
            return _readAudio();
        }
        catch (Exception failure)
        {
            Hardware.Power.Cut(failure);
            return [];
        }
    }
}
