using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NanoPitch.Tests.Boards;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Protocol;

/// <summary>The firmware's parser against a plain reading of docs/protocol.md.</summary>
public sealed partial class CommandFuzzTests(ITestOutputHelper output)
{
    [Fact]
    public void AnyBytesGetTheModelsRepliesAndSettings()
    {
        var device = new PitchDevice(new PitchSettings());
        var link = new ScriptedLink();
        device.AddUart(link, 460_800, OutputMode.Binary);
        LinkSession session = device.Loop.Links!.Find(link)!;
        CommandTable commands = device.Loop.Links.Commands;
        var reader = new CommandReader(link);
        var expected = new Settings(50, 500, 0.5m, 0, false, OutputMode.Binary);
        HashSet<ReplyCode> repliesSeen = [];

        int cases = Fuzz.Run(20_000, random =>
        {
            List<byte> bytes = [.. Ascii.Bytes(SomeCommand(random))];
            Fuzz.Mutate(bytes, random, random.Next(4), "0159. \t\r\n-+eEaz@[`{\0"u8);
            link.Type([.. bytes, (byte)'\n']);
            foreach (string line in Encoding.Latin1.GetString([.. bytes])
                .Split('\r', '\n').Where(line => line.Trim(' ', '\t') != ""))
            {
                while (!reader.HasLine)
                {
                    Assert.True(reader.Read());
                }

                ReplyCode reply = commands.Execute(commands.Find(reader.Line), reader.Line, session).Code;
                reader.NextLine();
                Assert.Equal(Model(line, ref expected), reply);
                LiveSettings live = device.Settings;
                Assert.Equal(expected, new Settings(
                    live.MinHz, live.MaxHz, (decimal)live.Threshold, (decimal)live.TalkerLevelDb, live.NearTalker,
                    session.Frames.Mode));
                repliesSeen.Add(reply);
            }
        });

        output.WriteLine($"{cases} cases");
        Assert.Equal(7, repliesSeen.Count);
    }

    private static string SomeCommand(Random random) => random.Next(8) switch
    {
        0 => "status",
        1 => $"range {random.Next(30, 520)} {random.Next(30, 520)}",
        2 => string.Create(CultureInfo.InvariantCulture, $"threshold {random.Next(1100) / 1000m}"),
        3 => $"Mode {random.GetItems(["binary", "TEXT", "audio"], 1)[0]}",
        4 => $"range {random.NextInt64()} {(1L << 32) + 100}",
        5 => string.Create(CultureInfo.InvariantCulture, $"talker-level {random.Next(-9500, 100) / 100m}"),
        6 => random.GetItems(["near-talker on", "near-talker OFF", "talker-level off"], 1)[0],
        _ => random.GetString("rangemodtxs0123456789.  ", random.Next(80)),
    };

    private static ReplyCode Model(string line, ref Settings settings)
    {
        string lowerCase =
            string.Concat(line.Select(letter => char.IsAsciiLetterUpper(letter) ? (char)(letter + 32) : letter));
        (ReplyCode reply, settings) = lowerCase.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            var words when words.Sum(word => word.Length) > 40 => (ReplyCode.TooLong, settings),
            ["status"] => (ReplyCode.Ok, settings),
            ["range", var low, var high] when Number(low) is >= 50 and decimal min
                && Number(high) is <= 500 and decimal max
                && min < max && decimal.IsInteger(min) && decimal.IsInteger(max) =>
                    (ReplyCode.Ok, settings with { MinHz = (int)min, MaxHz = (int)max }),
            ["range", ..] => (ReplyCode.BadRange, settings),
            ["threshold", var text] when Number(text) is >= 0 and <= 1 and decimal value =>
                (ReplyCode.Ok, settings with { Threshold = value }),
            ["threshold", ..] => (ReplyCode.BadThreshold, settings),
            ["mode", "binary" or "text" or "audio"] words =>
                (ReplyCode.Ok, settings with { Mode = Enum.Parse<OutputMode>(words[1], ignoreCase: true) }),
            ["mode", ..] => (ReplyCode.BadMode, settings),
            ["talker-level", "off"] => (ReplyCode.Ok, settings with { TalkerLevelDb = 0 }),
            ["talker-level", var text] when Number(text) is >= -90 and <= -1 and decimal level
                && decimal.IsInteger(level * 100) => (ReplyCode.Ok, settings with { TalkerLevelDb = level }),
            ["near-talker", "on" or "off"] words => (ReplyCode.Ok, settings with { NearTalker = words[1] == "on" }),
            ["talker-level" or "near-talker", ..] => (ReplyCode.BadArgument, settings),
            _ => (ReplyCode.UnknownCommand, settings),
        };
        return reply;
    }

    private static decimal? Number(string text) =>
        NumberPattern().IsMatch(text) && decimal.TryParse(text, CultureInfo.InvariantCulture, out decimal value)
            && (value != 0 || text[0] != '-')
            ? value
            : null;

    [GeneratedRegex(@"^-?([0-9]+(\.[0-9]{0,3})?|\.[0-9]{1,3})$")]
    private static partial Regex NumberPattern();

    private sealed record Settings(
        int MinHz, int MaxHz, decimal Threshold, decimal TalkerLevelDb, bool NearTalker, OutputMode Mode);
}
