using System.Text;
using System.Text.RegularExpressions;
using NanoPitch.Cli;
using NanoPitch.Cli.Monitor;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Tests.Cli;
using NanoPitch.Tests.Release;

namespace NanoPitch.Tests.Boards;

public sealed partial class LiveViewTests
{
    private static readonly byte[] Capture = new Rig("stm32").Run().Uart.Bytes;

    [Theory]
    [InlineData(120, 40)]
    [InlineData(80, 14)]
    [InlineData(30, 8)]
    [InlineData(24, 3)]
    [InlineData(8, 1)]
    public void ItFitsTheWindowAndKeepsThePitchInSight(int columns, int rows)
    {
        string[] lines = Show(columns, rows, view => view.Note(new string('n', 200)));

        Assert.All(lines, line => Assert.InRange(line.Length, 0, columns - 1));
        Assert.Contains(lines.Take(rows), line => line.StartsWith("pitch", StringComparison.Ordinal));
        Assert.InRange(lines.Length, 1, Math.Max(rows, 5));
        Assert.Equal(rows >= 14, lines.Any(line => line.Contains("Hz │", StringComparison.Ordinal)));
    }

    [Fact]
    public void SpeechIsAWordAndABarUnderThePitch()
    {
        byte[] capture = SpeechCapture.Make();
        string[] lines = Show(80, 24, _ => { }, capture);

        Assert.EndsWith("talking", lines.Single(line => line.StartsWith("pitch", StringComparison.Ordinal)));
        Assert.Matches(@"^speech │ {50,}▄{10,14}$", lines.Single(line => line.Contains('▄')));
        Assert.DoesNotContain(
            Show(80, 24, _ => { }, File.ReadAllBytes(Releases.PathOf("1.0.1", "uart.bin"))),
            line => Regex.IsMatch(line, "speech|talking"));
    }

    [Fact]
    public void AHintGoesAwayWithItsCause()
    {
        Assert.Contains("nothing arrives", Show(80, 24, view => view.SetTrouble("nothing arrives")));
        Assert.DoesNotContain("nothing arrives", Show(80, 24, view =>
        {
            view.SetTrouble("nothing arrives");
            view.SetTrouble(null);
        }));
    }

    [Fact]
    public void TheKeyQEndsIt()
    {
        using var output = new MemoryStream();
        var keys = new Queue<char>("xq");
        var terminal = new Terminal(new MemoryStream(Capture), output, TextWriter.Null)
        {
            OutputIsInteractive = true,
            TryReadKey = () => keys.TryDequeue(out char key) ? key : null,
        };

        Assert.Equal(0, Program.Run(["monitor", "--input", "-"], terminal));
        Assert.DoesNotContain("301 received", Encoding.UTF8.GetString(output.ToArray()), StringComparison.Ordinal);
    }

    /// <summary>Returns the lines that stay on the screen at the end.</summary>
    private static string[] Show(int columns, int rows, Action<LiveView> tell, byte[]? capture = null)
    {
        using var output = new MemoryStream();
        var board = new BoardReceiver();
        var view = new LiveView(
            new Terminal(Stream.Null, output, TextWriter.Null)
            {
                OutputIsInteractive = true,
                WindowSize = () => (columns, rows),
            },
            board,
            "a port");
        board.FrameReceived += view.Add;
        view.Show(() =>
        {
            tell(view);
            board.Push(capture ?? Capture);
        });
        return ControlCode().Replace(Encoding.UTF8.GetString(output.ToArray()), "")
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex ControlCode();
}
