using System.Text.Json.Nodes;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Tests.Cli;

namespace NanoPitch.Tests.Evaluation;

/// <summary><c>eval --speech</c>. Unless a test says otherwise, somebody talks from 1 to 2 s of six.</summary>
public sealed class SpeechEvalTests : IDisposable
{
    private const int Frames = 600;

    private readonly TempFolder _folder = new();

    public SpeechEvalTests()
    {
        Directory.CreateDirectory(Corpus);
        float[] samples = SpeechCapture.Samples(), hiss = samples[..8000];
        WavWriter.Write(_folder.PathOf("corpus", "a.wav"), [.. samples, .. hiss, .. hiss, .. hiss, .. hiss]);
    }

    private string Corpus => _folder.PathOf("corpus");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.f0.csv", "time,frequency,confidence,voiced,speech_confidence,speech", "{0},0,0,0,0.5,{1}")]
    [InlineData("a.csv", "time;speech", "{0};{1}")]
    [InlineData("a.jsonl", "", "{{\"time\":{0},\"frequency\":0,\"speech\":{1}}}")]
    public void ATracksOwnDecisionIsScored(string name, string header, string row)
    {
        WriteReferenceWithSpeech();
        string track =
            _folder.Write(name, Table(header, row, at => at is (>= 105 and < 240) or (>= 400 and < 445) ? 1 : 0));

        Assert.Equal([5, 10, 13.3, 50, 400, 100], Figures(Eval("--tracks", track)));
    }

    [Fact]
    public void SoAreItsLabels()
    {
        WriteReferenceWithSpeech();
        JsonNode result = Eval("--tracks", _folder.Write("a.txt", "1.05\t2.3\tspeech\n4\t4.45\tspeech\n"));

        Assert.Equal([5, 10, 13.3, 50, 300, 0], Figures(result));
        Assert.Null(result["gpe"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void VoicingAloneGetsAPlainSwitch(bool listsUnvoicedRows)
    {
        WriteReferenceWithSpeech();
        string table = Table("time,frequency", "{0},{1}", at => at is (>= 100 and < 200) or 400 or 401 ? 150 : 0);
        string track = _folder.Write("a.csv", string.Join('\n', table.Split('\n')
            .Where(line => listsUnvoicedRows || !line.EndsWith(",0", StringComparison.Ordinal))));

        Assert.Equal([2, 0, 0, 20, 290, 0], Figures(Eval("--tracks", track)));
        Assert.Contains("no speech column", Tool.Run("eval", Corpus, "--speech", "--tracks", track).Error);
    }

    [Fact]
    public void ASwitchThatNeverMovesIsASecondLateOrSlow()
    {
        WriteReferenceWithSpeech();
        double?[] Stuck(int at) =>
            Figures(Eval("--tracks", _folder.Write("a.csv", Table("time,speech", "{0},{1}", _ => at))));

        Assert.Equal([100, 0, 0, 1000, null, null], Stuck(0));
        Assert.Equal([0, 100, 13.3, 0, 1000, 100], Stuck(1));
    }

    [Theory]
    [InlineData("a.txt", false)]
    [InlineData("a.labels.txt", false)]
    [InlineData("a.txt", true)]
    public void AMethodIsScoredAgainstLabelsWithOrWithoutPitch(string name, bool hasPitch)
    {
        _folder.Write($"corpus/{name}", "1.000000\t2.000000\t\n");
        if (hasPitch)
        {
            _folder.Write("corpus/a.ref.csv", Table("time,frequency", "{0},{1}", at => at / 100 == 1 ? 150 : 0));
        }

        JsonNode result = Eval([.. SpeechCapture.Options, "--speech-hang", "100"]);
        string[] lines = Tool.Run("eval", Corpus, "--speech").Succeeded().OutputLines;

        Assert.Equal((100, 440), ((int)result["speech_frames"]!, (int)result["silent_frames"]!));
        Assert.Equal((hasPitch ? Frames : 0, 0.0), ((int)result["frames"]!, (double)result["open"]!));
        Assert.InRange((double)result["cut"]!, 0, 10);
        Assert.InRange((double)result["let_go_ms"]!, 50, 160);
        Assert.Equal(hasPitch ? 4 : 2, lines.Length);
        Assert.Matches("^tracker +condition +cut +open +starts +late_ms +let_go_ms +lingers$", lines[^2]);
    }

    [Fact]
    public void WithoutTheFlagSpeechIsOnlyPointedOut()
    {
        _folder.Write("corpus/a.labels.txt", "1\t2\tspeech\n");
        Tool.Run("eval", Corpus).FailedWith("only with --speech");
        _folder.Write("corpus/a.ref.csv", Table("time,frequency,speech", "{0},0,maybe", _ => 0));
        RunResult result = Tool.Run("eval", Corpus).Succeeded();

        Assert.Equal(2, result.OutputLines.Length);
        Assert.Contains("give --speech", result.Error);
    }

    [Theory]
    [InlineData("a.ref.csv", "time,frequency\n0,0\n0.01,0\n6,0\n", "no reference marks speech")]
    [InlineData("a.ref.csv", "time,frequency,speech\n0,0,0\n0.01,0,0.7\n6,0,0\n", "line 3: speech is '0.7', but must")]
    [InlineData("a.labels.txt", "1000\t2000\tspeech\n", "ends at 2000 s, its audio at 6 s")]
    public void BadTruthIsRefusedWithItsCause(string name, string text, string cause)
    {
        _folder.Write($"corpus/{name}", text);
        Tool.Run("eval", Corpus, "--speech").FailedWith(cause);
    }

    private static string Table(string header, string row, Func<int, object> valueAt) =>
        header + "\n" + string.Concat(Enumerable.Range(0, Frames).Select(at =>
            string.Format(System.Globalization.CultureInfo.InvariantCulture, row, at / 100.0, valueAt(at)) + "\n"));

    private static double?[] Figures(JsonNode result) =>
    [
        .. from measure in Measure.OfSpeech
           select (double?)result[measure.Name] is double figure ? Math.Round(figure, 1) : (double?)null,
    ];

    private void WriteReferenceWithSpeech() => _folder.Write(
        "corpus/a.ref.csv",
        Table("time,frequency,speech", "{0},{1}", at => at is < 100 or >= 250 ? "0,0" : at < 200 ? "150,1" : "0,nan"));

    private JsonNode Eval(params string[] options) => JsonNode.Parse(
        Tool.Run(["eval", Corpus, "--speech", "--format", "json", .. options]).Succeeded().Output)!["results"]![0]!;
}
