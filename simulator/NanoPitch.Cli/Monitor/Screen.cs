using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoPitch.Cli.Monitor;

/// <summary>
/// Draws lines of markup in place. Each is cut at the window's edge, since one that wrapped would push the rest off.
/// </summary>
internal sealed class Screen(Terminal terminal)
{
    private const string Enter = "\e[?1049h\e[?25l";
    private const string Leave = "\e[?25h\e[?1049l";
    private const string Home = "\e[H";
    private const string EraseLine = "\e[K";
    private const string EraseBelow = "\e[J";
    private const int UnlimitedColumns = 1000;

    private readonly IAnsiConsole _console = AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new Output(terminal),
        Ansi = terminal.OutputIsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
    });

    public bool CanRedraw => terminal.OutputIsInteractive && _console.Profile.Capabilities.Ansi;

    /// <summary>The last column is left free, because some terminals wrap as soon as it is written.</summary>
    public (int Columns, int Rows) Size => terminal.WindowSize() is ( > 0, > 0) size
        ? (Math.Max(1, size.Columns - 1), size.Rows)
        : (79, 24);

    /// <summary>Runs on the terminal's second screen, which leaves what was there before untouched.</summary>
    public void Open(Action run)
    {
        terminal.Out.Write(Enter);
        try
        {
            run();
        }
        finally
        {
            terminal.Out.Write(Leave);
        }
    }

    public void Redraw(IEnumerable<string> lines) => _console.Write(new Segments(
    [
        Segment.Control(Home),
        .. lines.Take(Size.Rows).SelectMany(IEnumerable<Segment> (line, row) =>
            [.. row > 0 ? [Segment.LineBreak] : (Segment[])[], .. Crop(line), Segment.Control(EraseLine)]),
        Segment.Control(EraseBelow),
    ]));

    public void Print(IEnumerable<string> lines) =>
        _console.Write(new Segments([.. lines.SelectMany(line => Crop(line).Append(Segment.LineBreak))]));

    private List<Segment> Crop(string markup) => Segment.Truncate(
        ((IRenderable)new Markup(markup)).Render(RenderOptions.Create(_console), UnlimitedColumns),
        terminal.OutputIsInteractive ? Size.Columns : UnlimitedColumns);

    private sealed class Segments(Segment[] segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }

    /// <summary>Spectre takes any writer but the console's own for a file.</summary>
    private sealed class Output(Terminal terminal) : IAnsiConsoleOutput
    {
        public TextWriter Writer => terminal.Out;

        public bool IsTerminal => terminal.OutputIsInteractive;

        public int Width => UnlimitedColumns;

        public int Height => 1;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
