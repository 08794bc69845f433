using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>The options that choose how frames are shown as they come.</summary>
internal sealed class ViewOptions
{
    private static readonly string[] FormatNames = ["live", "csv"];

    private readonly Option<string> _format =
        new("--format") { HelpName = "name", Description = "live or csv [default: live on a terminal]" };
    private readonly Option<bool> _keepUnvoiced =
        new("--keep-unvoiced") { Description = "Give unvoiced rows the best guess, not 0" };
    private readonly Terminal _terminal;

    public ViewOptions(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Add(_format);
        command.Add(_keepUnvoiced);
    }

    public bool IsLive(ParseResult parsed) =>
        (parsed.IndexIn(_format, FormatNames) ?? (_terminal.OutputIsInteractive ? 0 : 1)) == 0;

    public IMonitorView Create(ParseResult parsed, BoardReceiver receiver, string title) => IsLive(parsed)
        ? new LiveView(_terminal, receiver, title)
        : new CsvView(_terminal, parsed.GetValue(_keepUnvoiced));
}
