using System.Diagnostics;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;
using Spectre.Console;

namespace NanoPitch.Cli.Monitor;

/// <summary>A board at a glance, redrawn in place: pitch, speech, level, losses and the latest notes.</summary>
internal sealed class LiveView(Terminal terminal, BoardReceiver board, string sourceName) : IMonitorView
{
    private const int MostBarColumns = 30;
    private const int ColumnsBesideBar = 20;
    private const int FewestChartRows = 3;
    private const int MostChartRows = 10;
    private const int QuietestDb = -90;
    private const int NotesShown = 3;
    private const int ClippingHeldFrames = 50;

    private static readonly TimeSpan RedrawEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(1);

    private readonly string _title = Printable.Line(sourceName).EscapeMarkup();
    private readonly Screen _screen = new(terminal);
    private readonly PitchChart _chart = new();
    private readonly Queue<string> _notes = new();
    private readonly Stopwatch _sinceRedraw = Stopwatch.StartNew();
    private readonly Stopwatch _sinceFrame = Stopwatch.StartNew();
    private ReceivedFrame? _latest;
    private string? _trouble;
    private long _clippingShownUntil;

    public bool IsClosed { get; private set; }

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
        _notes.Enqueue($"{$"{_latest?.Row.TimeSeconds ?? 0:0.0} s",-11} {message}");
        if (_notes.Count > NotesShown)
        {
            _notes.Dequeue();
        }
    }

    public void SetTrouble(string? message) => _trouble = message;

    public void Refresh()
    {
        if (_sinceRedraw.Elapsed < RedrawEvery)
        {
            return;
        }

        _sinceRedraw.Restart();
        while (terminal.TryReadKey() is char key)
        {
            IsClosed |= key is 'q' or 'Q';
        }

        if (_screen.CanRedraw)
        {
            _screen.Redraw(Draw());
        }
    }

    public void Show(Action receive)
    {
        if (_screen.CanRedraw)
        {
            _screen.Open(receive);
        }
        else
        {
            receive();
        }

        _screen.Print(Draw());
    }

    /// <summary>A short window loses the chart first, then lines from the bottom.</summary>
    private string[] Draw()
    {
        (int columns, int rows) = _screen.Size;
        (int minHz, int maxHz) = board.Status is { MinHz: > 0 } status && status.MinHz < status.MaxHz
            ? (status.MinHz, status.MaxHz)
            : (50, 500);
        string[] title = [$"[bold]{_title}[/]  {board.Status?.Settings}  [grey]q quits[/]"];
        string[] readings =
        [
            .. DescribeLatest(Math.Clamp(columns - ColumnsBesideBar, 0, MostBarColumns)),
            $"frames      {board.Frames} received, "
                + $"[{(board.LostFrames > 0 ? "yellow" : "default")}]{board.LostFrames} lost[/], "
                + $"{board.SkippedBytes} bad bytes",
            $"faults      {board.Status?.Counts ?? "no status yet"}",
        ];
        int freeRows = rows - title.Length - readings.Length - NotesShown;
        (string speechAxis, string speechBar) = _chart.DrawSpeech(columns);
        string[] speech =
            freeRows > FewestChartRows && !board.LacksSpeech ? [$"[grey]{speechAxis}[/][aqua]{speechBar}[/]"] : [];
        int chartRows = Math.Min(freeRows - speech.Length, MostChartRows);
        return
        [
            .. rows > readings.Length ? title : [],
            .. _chart.Draw(columns, chartRows >= FewestChartRows ? chartRows : 0, minHz, maxHz)
                .Select(row => $"[grey]{row.Axis}[/][green]{row.Dots}[/]"),
            .. speech,
            .. readings,
            .. _notes.TakeLast(rows - title.Length - readings.Length)
                .Select(note => $"[yellow]{note.EscapeMarkup()}[/]"),
        ];
    }

    private string[] DescribeLatest(int barColumns)
    {
        if (_latest is not ReceivedFrame frame || _sinceFrame.Elapsed > StaleAfter || _trouble is not null)
        {
            return [$"[yellow]{(_trouble ?? "waiting for frames").EscapeMarkup()}[/]", "confidence", "level"];
        }

        string pitch = frame.Has(FrameFlags.NoSignal) ? "[red]no signal[/]"
            : frame.Has(FrameFlags.Voiced) && frame.IsTrusted ? $"[bold green]{frame.Row.FrequencyHz,6:0.0} Hz[/]"
            : "[grey] unvoiced[/]";
        bool isClipping = frame.Index < _clippingShownUntil;
        return
        [
            $"pitch       {pitch}  at {frame.Row.TimeSeconds:0.00} s"
                + (frame.Has(FrameFlags.Speech) ? "  [bold aqua]talking[/]" : ""),
            $"confidence  {Bar(frame.Row.Confidence, "green")} {frame.Row.Confidence:0.00}",
            $"level       {Bar(1 - ((double)frame.LevelDb / QuietestDb), isClipping ? "red" : "blue")} "
                + $"{frame.LevelDb} dB{(isClipping ? " [red]clipping[/]" : "")}",
        ];

        string Bar(double share, string colour)
        {
            int filled = (int)Math.Round(Math.Clamp(share, 0, 1) * barColumns);
            return $"[{colour}]{new string('█', filled)}[/][grey]{new string('░', barColumns - filled)}[/]";
        }
    }
}
