using System.CommandLine;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Audio.Decoding;

namespace NanoPitch.Cli.Options;

/// <summary>The options of every command that reads a user's audio.</summary>
internal sealed class InputOptions
{
    private const int MostTracks = 1000;

    private static readonly string[] EncodingNames =
    [
        "mu-law", "a-law", "u8", "s8", "s16le", "s16be", "s24le", "s24be", "s32le", "s32be",
        "f32le", "f32be", "f64le", "f64be",
    ];

    private readonly Terminal _terminal;
    private readonly Option<string> _track = new("--audio-track")
    {
        HelpName = "n",
        Description = "Which of a file's audio tracks to read, from 1 [default: the file's own default]",
    };
    private readonly Option<string> _channel =
        new("--channel") { HelpName = "n", Description = "The channel to track, from 1 [default: a mix of all]" };
    private readonly Option<string> _rate =
        new("--rate") { HelpName = "hz", Description = "The sample rate of headerless audio [default: 8000]" };
    private readonly Option<string> _encoding = new("--encoding")
    {
        HelpName = "name",
        Description = $"The encoding of headerless audio: {string.Join(", ", EncodingNames)}",
    };

    public InputOptions(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Add(_track);
        command.Add(_channel);
        command.Add(_rate);
        command.Add(_encoding);
    }

    public AudioOptions Read(ParseResult parsed) => new(
        parsed.WholeNumber(_channel, 1, AudioLimits.MostChannels),
        parsed.WholeNumber(_rate, AudioLimits.LowestRateHz, AudioLimits.HighestRateHz),
        parsed.IndexIn(_encoding, EncodingNames) is int index ? EncodingNamed(EncodingNames[index]) : null)
    {
        Track = parsed.WholeNumber(_track, 1, MostTracks),
        Interrupted = _terminal.Interrupted,
    };

    private static SampleEncoding EncodingNamed(string name) => name switch
    {
        "mu-law" => SampleEncoding.MuLaw,
        "a-law" => SampleEncoding.ALaw,
        "u8" => new(SampleKind.Unsigned, 1),
        "s8" => new(SampleKind.Signed, 1),
        _ =>
            new(name[0] == 'f' ? SampleKind.Float : SampleKind.Signed, int.Parse(
                name[1..3], null) / 8, BigEndian: name[3] == 'b'),
    };
}
