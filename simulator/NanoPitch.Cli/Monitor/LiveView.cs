using System.Diagnostics;
using NanoPitch.Simulator.Protocol;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoPitch.Cli.Monitor;

/// <summary>A board at a glance, redrawn in place: pitch, level, losses and the latest notes.</summary>
internal sealed class LiveView(Terminal terminal, BoardReceiver board, string sourceName) : IMonitorView
{
    private const int BarColumns = 30;
    private const int QuietestDb = -90;
    private const int NotesShown = 3;
    private const int ClippingHeldFrames = 50;

    private static readonly TimeSpan RedrawEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(1);

    private readonly IAnsiConsole _console = AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new LiveOutput(terminal),
        Ansi = terminal.OutputIsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
    });

    private readonly PitchChart _chart = new();
    private readonly Queue<string> _notes = new();
    private readonly Stopwatch _sinceRedraw = Stopwatch.StartNew();
    private readonly Stopwatch _sinceFrame = Stopwatch.StartNew();
    private LiveDisplayContext? _display;
    private ReceivedFrame? _latest;
    private long _clippingShownUntil;

    public void Add(ReceivedFrame frame)
    {
        _latest = frame;
        _chart.Add(frame);
        _sinceFrame.Restart();
        if (frame.Has(FrameFlags.Clipped))
        {
            _clippingShownUntil = frame.Index + ClippingHeldFrames;
        }
    }

    public void Note(string message)
    {
        _notes.Enqueue(message);
        if (_notes.Count > NotesShown)
        {
            _notes.Dequeue();
        }
    }

    public void Refresh()
    {
        if (_sinceRedraw.Elapsed >= RedrawEvery)
        {
            _sinceRedraw.Restart();
            _display?.UpdateTarget(Draw());
        }
    }

    public void Show(Action receive)
    {
        if (!terminal.OutputIsInteractive || !_console.Profile.Capabilities.Ansi)
        {
            receive();
            _console.Write(Draw());
            _console.WriteLine();
            return;
        }

        _console.Live(Draw()).Overflow(VerticalOverflow.Crop).Start(display =>
        {
            _display = display;
            receive();
            display.UpdateTarget(Draw());
        });
    }

    private static string Bar(double share, string colour)
    {
        int filled = (int)Math.Round(Math.Clamp(share, 0, 1) * BarColumns);
        return $"[{colour}]{new string('█', filled)}[/][grey]{new string('░', BarColumns - filled)}[/]";
    }

    private Rows Draw()
    {
        (int minHz, int maxHz) = board.Status is { MinHz: > 0 } status && status.MinHz < status.MaxHz
            ? (status.MinHz, status.MaxHz)
            : (50, 500);
        IEnumerable<string> lines =
        [
            $"[bold]{sourceName.EscapeMarkup()}[/]  {board.Status?.Settings}",
            .. _chart.Draw(_console.Profile.Width - 1, minHz, maxHz)
            .Select(row => $"[grey]{row.Axis}[/][green]{row.Dots}[/]"),
            .. DescribeLatest(),
            $"frames      {board.Frames} received, "
            + $"[{(board.LostFrames > 0 ? "yellow" : "default")}]{board.LostFrames} lost[/], "
                + $"{board.SkippedBytes} bad bytes",
            $"board       {board.Status?.Counts ?? "no status yet"}",
            .. _notes.Select(note => $"[yellow]{note.EscapeMarkup()}[/]"),
        ];
        return new Rows(lines.Select(IRenderable (line) => new Markup(line)));
    }

    private string[] DescribeLatest()
    {
        if (_latest is not ReceivedFrame frame || _sinceFrame.Elapsed > StaleAfter)
        {
            return ["pitch       [yellow]waiting for frames[/]", "confidence", "level"];
        }

        string pitch = frame.Has(FrameFlags.NoSignal) ? "[red]no signal[/]"
            : frame.Has(FrameFlags.Voiced) && frame.IsTrusted ? $"[bold green]{frame.Row.FrequencyHz,6:0.0} Hz[/]"
            : "[grey] unvoiced[/]";
        bool isClipping = frame.Index < _clippingShownUntil;
        return
        [
            $"pitch       {pitch}  at {frame.Row.TimeSeconds:0.00} s",
            $"confidence  {Bar(frame.Row.Confidence, "green")} {frame.Row.Confidence:0.00}",
            $"level       {Bar(1 - ((double)frame.LevelDb / QuietestDb), isClipping ? "red" : "blue")} "
            + $"{frame.LevelDb} dB{(isClipping ? " [red]clipping[/]" : "")}",
        ];
    }

    /// <summary>Spectre takes any writer but the console's own for a file.</summary>
    private sealed class LiveOutput(Terminal terminal) : IAnsiConsoleOutput
    {
        private readonly AnsiConsoleOutput _window = new(terminal.Out);

        public TextWriter Writer => terminal.Out;

        public bool IsTerminal => terminal.OutputIsInteractive;

        public int Width => _window.Width;

        public int Height => _window.Height;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
