using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Protocol;

/// <summary>The firmware's incremental parser against a plain reading of docs/protocol.md.</summary>
public sealed partial class CommandFuzzTests(ITestOutputHelper output)
{
    [Fact]
    public void AnyBytesGetTheModelsRepliesAndSettings()
    {
        var settings = new PitchSettings();
        var device = new DeviceState(settings, new PitchTracker(settings, new FrameLog()));
        var link = new ScriptedLink();
        var reader = new CommandReader(link, device, carriesAudio: true);
        var expected = new Settings(50, 500, (decimal)settings.Threshold, OutputMode.Binary);
        OutputMode mode = OutputMode.Binary;
        HashSet<ReplyCode> repliesSeen = [];

        int cases = Fuzz.Run(20_000, random =>
        {
            List<byte> bytes = [.. Ascii.Bytes(SomeCommand(random))];
            Fuzz.Mutate(bytes, random, random.Next(4), "0159. \t\r\n-+eEaz@[`{\0"u8);
            link.Type([.. bytes, (byte)'\n']);
            foreach (string line in Encoding.Latin1.GetString([.. bytes])
                .Split('\r', '\n').Where(line => line.Trim(' ', '\t') != ""))
            {
                ReplyCode reply = ReplyCode.None;
                for (int polls = 0; reply == ReplyCode.None && polls < 200; polls++)
                {
                    reply = reader.Poll(ref mode);
                }

                Assert.Equal(Model(line, ref expected), reply);
                var status = BoardStatus.Read(device.Status.AsSpan(Packet.HeaderBytes));
                Assert.Equal(
                    expected, new Settings(status.MinHz, status.MaxHz, status.ThresholdThousandths / 1000m, mode));
                repliesSeen.Add(reply);
            }
        });

        output.WriteLine($"{cases} cases");
        Assert.Equal(5, repliesSeen.Count);
    }

    private static string SomeCommand(Random random) => random.Next(6) switch
    {
        0 => "status",
        1 => $"range {random.Next(30, 520)} {random.Next(30, 520)}",
        2 => string.Create(CultureInfo.InvariantCulture, $"threshold {random.Next(1100) / 1000m}"),
        3 => $"Mode {random.GetItems(["binary", "TEXT", "audio"], 1)[0]}",
        4 => $"range {random.NextInt64()} {(1L << 32) + 100}",
        _ => random.GetString("rangemodtxs0123456789.  ", random.Next(80)),
    };

    private static ReplyCode Model(string line, ref Settings settings)
    {
        string lowerCase =
            string.Concat(line.Select(letter => char.IsAsciiLetterUpper(letter) ? (char)(letter + 32) : letter));
        (ReplyCode reply, settings) = lowerCase.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["status"] => (ReplyCode.Ok, settings),
            ["range", var low, var high] when Number(low) is >= 50 and decimal min
                && Number(high) is <= 500 and decimal max
                && min < max && decimal.IsInteger(min) && decimal.IsInteger(max) =>
                    (ReplyCode.Ok, settings with { MinHz = (int)min, MaxHz = (int)max }),
            ["range", ..] => (ReplyCode.BadRange, settings),
            ["threshold", var text] when Number(text) is <= 1 and decimal value =>
                (ReplyCode.Ok, settings with { Threshold = value }),
            ["threshold", ..] => (ReplyCode.BadThreshold, settings),
            ["mode", "binary" or "text" or "audio"] words =>
                (ReplyCode.Ok, settings with { Mode = Enum.Parse<OutputMode>(words[1], ignoreCase: true) }),
            ["mode", ..] => (ReplyCode.BadMode, settings),
            _ => (ReplyCode.UnknownCommand, settings),
        };
        return reply;
    }

    private static decimal? Number(string text) =>
        NumberPattern().IsMatch(text) && decimal.TryParse(text, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : null;

    [GeneratedRegex(@"^([0-9]+(\.[0-9]{0,3})?|\.[0-9]{1,3})$")]
    private static partial Regex NumberPattern();

    private sealed record Settings(int MinHz, int MaxHz, decimal Threshold, OutputMode Mode);
}
