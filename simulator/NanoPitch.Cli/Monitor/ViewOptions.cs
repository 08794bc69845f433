using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>The options that choose how frames are shown as they come.</summary>
internal sealed class ViewOptions
{
    private static readonly string[] FormatNames = ["live", "csv"];

    private readonly Option<string> _format =
        new("--format") { HelpName = "name", Description = "live or csv [default: live on a terminal]" };
    private readonly Option<bool> _keepUnvoiced =
        new("--keep-unvoiced") { Description = "Give unvoiced rows the best guess, not 0" };
    private readonly Option<bool> _speech =
        new("--speech") { Description = "Add whether somebody is talking to the CSV; the live view always shows it" };
    private readonly Terminal _terminal;
    private readonly SpeechColumns _speechColumns;

    /// <param name="speechColumns">What --speech adds.</param>
    public ViewOptions(Command command, Terminal terminal, SpeechColumns speechColumns)
    {
        (_terminal, _speechColumns) = (terminal, speechColumns);
        command.Add(_format);
        command.Add(_keepUnvoiced);
        command.Add(_speech);
    }

    public bool IsLive(ParseResult parsed) =>
        (parsed.IndexIn(_format, FormatNames) ?? (_terminal.OutputIsInteractive ? 0 : 1)) == 0;

    public bool ShowsSpeech(ParseResult parsed) => IsLive(parsed) || parsed.GetValue(_speech);

    public IMonitorView Create(ParseResult parsed, BoardReceiver receiver, string title) => IsLive(parsed)
        ? new LiveView(_terminal, receiver, title)
        : new CsvView(
            _terminal, receiver, parsed.GetValue(_keepUnvoiced),
            parsed.GetValue(_speech) ? _speechColumns : SpeechColumns.None);
}
