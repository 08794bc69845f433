using System.Globalization;
using System.Text.RegularExpressions;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Boards;

public sealed partial class UartTests
{
    [Theory]
    [InlineData("esp32", 38_400, OutputMode.Binary)]
    [InlineData("stm32", 38_400, OutputMode.Binary)]
    [InlineData("esp32", 460_800, OutputMode.Audio)]
    [InlineData("stm32", 460_800, OutputMode.Audio)]
    public void TheDocumentedBaudRatesLoseNothing(string board, int baudRate, OutputMode mode)
    {
        var rig = new Rig(board, settings => (settings.BaudRate, settings.UartMode) = (baudRate, mode));
        List<long> hops = [];
        rig.Uart.Receiver.AudioReceived += (hop, _) => hops.Add(hop);
        StreamLog uart = rig.Run().Uart;

        Assert.Equal(Enumerable.Range(0, 301), uart.Frames.Select(frame => (int)frame.Index));
        Assert.Equal([0u, 100, 200, 300], uart.Statuses.Select(status => status.NextFrame));
        Assert.Equal(
            Enumerable.Range(uart.Statuses[0].DelayHops - 1, mode == OutputMode.Audio ? 301 : 0),
            hops.Select(hop => (int)hop));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void OnASlowLineFramesSharePackets(string board) =>
        Assert.Equal(
            new Rig(board).Run().Uart.Frames, new Rig(board, settings => settings.BaudRate = 19_200).Run().Uart.Frames);

    [Theory]
    [InlineData("esp32", 45)]
    [InlineData("stm32", 15)]
    public void AFrameLeavesSoonAfterTheTrackersDelay(string board, int mostMilliseconds)
    {
        StreamLog uart = new Rig(board).Run().Uart;
        double delaySeconds = uart.Statuses[0].DelayHops / 100.0;

        Assert.All(
            uart.Frames[..290]
                .Zip(uart.ArrivalSeconds, (frame, arrival) => 1000 * (arrival - frame.Row.TimeSeconds - delaySeconds)),
            milliseconds => Assert.InRange(milliseconds, -0.001, mostMilliseconds));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void TextModeSaysWhatBinaryModeDoes(string board)
    {
        List<ReceivedFrame> frames = new Rig(board).Run().Uart.Frames;
        string[] lines = new Rig(board, settings => (settings.BaudRate, settings.UartMode) = (115_200, OutputMode.Text))
            .Run().Uart.Lines;

        Assert.StartsWith(
            "# frame=0 overruns=0", Assert.Single(lines, line => line[0] == '#'), StringComparison.Ordinal);
        Match[] plotted = [.. lines.Where(line => line[0] != '#').Select(line => PlotterLine().Match(line))];
        Assert.Equal(frames.Count, plotted.Length);
        foreach ((ReceivedFrame frame, Match line) in frames.Zip(plotted))
        {
            double[] values =
            [
                .. line.Groups.Values.Skip(1).Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture)),
            ];
            Assert.Equal(frame.Row.Voiced ? frame.Row.FrequencyHz : 0, values[0], 0.0501);
            Assert.Equal([Math.Floor(100 * frame.Row.Confidence), frame.LevelDb], values[1..]);
        }
    }

    [Fact]
    public void TextModeReportsAFaultAndShowsNoPitchThroughIt()
    {
        var rig = new Rig("stm32", board => board.UartMode = OutputMode.Text);
        rig.Simulated.Microphone.Unplug(1, 2, stuckHigh: false);
        string[] lines = rig.Run().Uart.Lines;

        Assert.Equal(["signal=1", "signal=0", "signal=1"], lines.Where(line => line[0] == '#')
            .Select(line => line.Split(' ')[9]));
        Assert.All(lines.Where(line => line[0] != '#')
            .ToArray()[98..203], line => Assert.StartsWith("pitch:000.0", line, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void CommandsTakeEffectAndAreAnsweredInOrder(string board)
    {
        StreamLog uart = new Rig(board, settings => settings.BaudRate = 115_200)
            .At(1, sim => sim.Uart.Type("RANGE 60 120\r\nrange 120 60\nthreshold 1\rmode audio\n\nreboot\n"))
            .Run().Uart;

        Assert.Equal(
            [ReplyCode.Ok, ReplyCode.BadRange, ReplyCode.Ok, ReplyCode.NoAudioHere, ReplyCode.UnknownCommand],
            uart.Replies);
        Assert.True(
            uart.Statuses[^1] is { MinHz: 60, MaxHz: 120, ThresholdThousandths: 1000, Mode: OutputMode.Binary });
        Assert.All(uart.Frames[150..], frame => Assert.InRange(frame.PitchMillihertz, 60_000, 120_000));
        Assert.Equal(0, uart.Receiver.LostFrames);
    }

    [Fact]
    public void TheThresholdCommandDecidesVoicing()
    {
        List<ReceivedFrame> frames = new Rig("stm32", audio: new float[16_000])
            .At(1, sim => sim.Uart.Type("threshold 0\n")).Run().Uart.Frames;

        Assert.InRange(frames.FindIndex(frame => frame.Row.Voiced), 95, 110);
        Assert.True(frames[^1].Row.Voiced);
    }

    [Fact]
    public void AFloodOfNoiseOnTheLineCostsNoAudio()
    {
        var rig = new Rig("stm32");
        var random = new Random(5);
        for (int hop = 0; hop < 300; hop++)
        {
            rig.At(hop / 100.0, sim => sim.Uart.Type(random.GetString("abc 12.\n\r\0é", 400)));
        }

        Assert.Equal(new Rig("stm32").Run().Uart.Frames, rig.Run().Uart.Frames);
        Assert.NotEmpty(rig.Uart.Replies);
    }

    [GeneratedRegex(@"^pitch:(\d+\.\d),confidence:(\d+),level:(-\d+)$")]
    private static partial Regex PlotterLine();
}
