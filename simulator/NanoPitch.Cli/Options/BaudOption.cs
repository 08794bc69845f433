using System.CommandLine;

namespace NanoPitch.Cli.Options;

/// <summary>--baud, for both ends of a UART.</summary>
internal sealed class BaudOption
{
    private const int BoardsDefault = 460_800;

    private readonly Option<string> _option =
        new("--baud") { HelpName = "rate", Description = $"The UART's baud rate [default: {BoardsDefault}]" };

    public BaudOption(Command command) => command.Add(_option);

    public int Read(ParseResult parsed, int usual = BoardsDefault) =>
        parsed.WholeNumber(_option, LinkProfile.LowestBaudRate, LinkProfile.HighestBaudRate) ?? usual;
}
