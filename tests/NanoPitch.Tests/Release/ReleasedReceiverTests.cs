using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Release;

/// <summary>A receiver written for a release reads today's boards.</summary>
public sealed class ReleasedReceiverTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ReleasedReceiverTests() => WavWriter.Write(
        _folder.PathOf("speech.wav"), Behaviour.Sounds.InARoom(Voices.Random(new SeededRandom(4), 3, VoiceStyle.Man)));

    public static TheoryData<string, string> Captures => Releases.EachWith("uart.bin", "ble.bin");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Captures))]
    public void TheReceiverHereGivesTheRowsOfTheReleasedOnes(string release, string capture) => Assert.Equal(
        File.ReadLines(Releases.PathOf(release, "monitor.csv")).Skip(1),
        new ReleasedReceiver(File.ReadAllBytes(Releases.PathOf(release, capture))).Rows);

    [Theory]
    [InlineData("esp32", "--uart", "binary")]
    [InlineData("esp32", "--uart", "audio")]
    [InlineData("esp32", "--ble", "binary")]
    [InlineData("stm32", "--uart", "binary")]
    public void ItGetsEveryFrameAndAStatusEverySecond(string board, string link, string mode)
    {
        byte[] stream = Simulate("--board", board, "--mode", mode, link, "-").OutputBytes;
        ReleasedReceiver receiver = new(stream);
        string[] today = Tool.Run(new MemoryStream(stream), "monitor", "--input", "-").Succeeded().OutputLines;

        Assert.InRange(receiver.Rows.Count, 300, int.MaxValue);
        Assert.Equal(today.Skip(1), receiver.Rows);
        Assert.InRange(receiver.Statuses.Count, 3, int.MaxValue);
    }

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("1.0.1", "--low-delay", "--near-talker")]
    public void TheSameSettingsGiveTheSameStatusAndAudioNumbers(string release, params string[] options)
    {
        ReleasedReceiver then = new(File.ReadAllBytes(Releases.PathOf(release, "uart.bin")));
        ReleasedReceiver today = new(Simulate([.. options, "--mode", "audio", "--uart", "-"]).OutputBytes);

        Assert.Equal(then.Statuses[0], today.Statuses[0]);
        Assert.Equal(then.AudioHops, today.AudioHops.Take(then.AudioHops.Count));
    }

    [Theory]
    [InlineData("status", 0)]
    [InlineData("range 80 300", 0)]
    [InlineData("threshold 0.6", 0)]
    [InlineData("mode audio", 0)]
    [InlineData("nonsense", 1)]
    [InlineData("range 9", 2)]
    [InlineData("threshold 2", 3)]
    [InlineData("mode loud", 4)]
    public void ACommandGetsTheSameCode(string command, int code) =>
        Assert.Equal([code], new ReleasedReceiver(Simulate("--send", command, "--uart", "-").OutputBytes).ReplyCodes);

    [Fact]
    public void TextLinesKeepTheirFields()
    {
        string[] lines = Simulate("--mode", "text", "--uart", "-").OutputLines;

        Assert.StartsWith(
            "# frame=0 overruns=0 lost_ms=0 dropped=0 fmin=50 fmax=500 threshold=0.500 method=0 signal=1 slot=0",
            lines.First(line => line[0] == '#'));
        Assert.All(
            lines.Where(line => line[0] != '#'),
            line => Assert.Matches(@"^pitch:\d{3}\.\d,confidence:\d\d,level:-\d{3}$", line));
    }

    private RunResult Simulate(params string[] options) =>
        Tool.Run(["simulate", _folder.PathOf("speech.wav"), .. options]).Succeeded();
}
