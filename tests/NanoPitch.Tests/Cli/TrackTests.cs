using System.Globalization;
using System.Xml.Linq;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Audio;
using SkiaSharp;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Cli;

public sealed class TrackTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _glide;

    public TrackTests() => _glide = _folder.Write("Glissé 1.WAV", Wav(Glide()));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(8000)]
    [InlineData(44100)]
    public void RowsRunFromZeroToTheEndAndDescribeTheirMoment(int rateHz)
    {
        RunResult result = Tool.Run("track", _folder.Write("a.wav", Wav(Glide(rateHz), rateHz))).Succeeded();
        Assert.Equal("", result.Error);
        Assert.Equal("time,frequency,confidence,voiced", result.OutputLines[0]);
        double[][] rows = Rows(result);
        Assert.Equal(Enumerable.Range(0, 101).Select(index => index / 100.0), rows.Select(row => row[0]));

        // The glide moves 1 Hz in 10 ms.
        Assert.All(rows[30..70], row => Assert.Equal(GlideHz(row[0]), row[1], 0.9));
        Assert.All([.. rows[..15], .. rows[90..]], row => Assert.Equal((0, 0), (row[1], row[3])));
    }

    [Fact]
    public void OneSampleGivesOneRow() =>
        Assert.Single(Rows(Tool.Run("track", _folder.Write("a.wav", Wav([0.1f], 48000)))));

    [Fact]
    public void TheLocaleChangesNothing()
    {
        string expected = Tool.Run("track", _glide, "--threshold", "0.25").Succeeded().Output;
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        string actual = Tool.Run("track", _glide, "--threshold", "0.25").Output;
        CultureInfo.CurrentCulture = original;
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void TheRangeBoundsEveryGuess() => Assert.All(
        Rows(Tool.Run("track", _glide, "--keep-unvoiced", "--fmin", "139.2", "--fmax", "160.7")),
        row => Assert.InRange(row[1], 140, 160));

    [Fact]
    public void TheThresholdDecidesVoicing() =>
        Assert.All(Rows(Tool.Run("track", _glide, "--threshold", "1")), row => Assert.Equal(0, row[3]));

    [Theory]
    [InlineData("--no-phase", PitchOptions.NoPhase, VoicingMode.MethodDefault)]
    [InlineData(
        "--no-subharmonics --phase-only", PitchOptions.NoSubharmonics | PitchOptions.PhaseOnly,
        VoicingMode.MethodDefault)]
    [InlineData("--idle-gate --voicing five-step", PitchOptions.IdleGate, VoicingMode.FiveStep)]
    public void VariationsReachTheTracker(string arguments, PitchOptions options, VoicingMode voicing)
    {
        TrackRow[] expected =
            AudioTracker.Track(Glide(), new() { Method = PitchMethod.Complex, Options = options, Voicing = voicing });
        double[][] rows = Rows(Tool.Run(["track", _glide, "--method", "complex", .. arguments.Split(' ')]));
        Assert.All(expected.Zip(rows), pair => Assert.Equal(pair.First.Confidence, pair.Second[2], 0.00051));
    }

    [Fact]
    public void TheLowDelayReachesTheTracker()
    {
        TrackRow[] expected = AudioTracker.Track(Glide(), new() { Options = PitchOptions.LowDelay });
        RunResult result = Tool.Run("track", _glide, "--low-delay").Succeeded();

        Assert.NotEqual(Tool.Run("track", _glide).Output, result.Output);
        Assert.All(expected.Zip(Rows(result)), pair => Assert.Equal(pair.First.Confidence, pair.Second[2], 0.00051));
    }

    [Fact]
    public void NearTalkerShutsOutAFainterVoice()
    {
        float[] wearer = [.. Enumerable.Repeat(Glide(), 6).SelectMany(second => second)];
        string path = _folder.Write("a.wav", Wav([.. wearer, .. Glide().Select(sample => sample / 20)]));
        (double, double) VoicedNearAndFar(params string[] options)
        {
            double[][] rows = Rows(Tool.Run(["track", path, .. options]).Succeeded());
            return (rows[550][3], rows[650][3]);
        }

        Assert.Equal((1, 1), VoicedNearAndFar());
        Assert.Equal((1, 0), VoicedNearAndFar("--near-talker"));
    }

    [Fact]
    public void EveryMethodHasItsName() => Assert.Equal(
        Enum.GetNames<PitchMethod>().Select(name => name.ToLowerInvariant()),
        MethodNames.All.Select(name => name.Replace("-", "")));

    [Theory]
    [InlineData("--method yin", "--method must be one of fused, ")]
    [InlineData("--method", "--method")]
    [InlineData("--fmin 20", "--fmin must be a number from 50 to 500, not '20'")]
    [InlineData("--channel 1.5", "whole number")]
    [InlineData("--fmin 300 --fmax 200", "below --fmax")]
    [InlineData("--threshold NaN", "--threshold must be a number")]
    [InlineData("--threshold 0,5", "--threshold must be a number")]
    [InlineData("--method srh --no-phase", "complex only")]
    [InlineData("--method srh --low-delay", "fused")]
    [InlineData("--method complex --no-phase --phase-only", "exclude each other")]
    [InlineData("--format xml", "--format must be one of csv")]
    [InlineData("--channel 0", "--channel must be a number from 1")]
    [InlineData("--channel 2", "no channel 2")]
    [InlineData("--rate 100", "--rate must be")]
    [InlineData("--plot a.pdf", ".png or .svg")]
    [InlineData("--compare srh", "need --plot")]
    [InlineData("--plot a.png --reference absent.csv", "absent.csv")]
    [InlineData("--frmat csv", "unknown option '--frmat'")]
    [InlineData("second.wav", "need --out-dir")]
    [InlineData("-", "cannot be tracked together")]
    public void ABadOptionGetsOneLineAndNoRows(string arguments, string cause) =>
        Assert.Empty(Tool.Run(["track", _glide, .. arguments.Split(' ')]).FailedWith(cause).Output);

    [Fact]
    public void ABadInputGetsOneLineAndNoRows()
    {
        Tool.Run("track").FailedWith("name an audio file");
        Tool.Run("track", "").FailedWith("not a file name");
        Tool.Run("track", "-").FailedWith("standard input: the input is empty");
        Tool.Run("track", "@absent.wav").FailedWith("@absent.wav: no such file");
        Tool.Run("track", _folder.Write("a.raw", new byte[800])).FailedWith("needs --encoding and --rate");
        Assert.Empty(
            Tool.Run("track", _folder.Write("a.wav", Wav([]))).FailedWith("a.wav: there are no samples").Output);
    }

    [Fact]
    public void APlotThatCannotBeWrittenIsRefusedBeforeAnyWork() =>
        Assert.Empty(Tool.Run("track", _glide, "--plot", Path.Combine(_glide, "a.png")).FailedWith("a.png").Output);

    [Fact]
    public void StandardInputGivesTheTrackOfTheFile() =>
        Assert.Equal(
            Tool.Run("track", _glide).Output, Tool.Run(new Pipe(Wav(Glide())), "track", "-").Succeeded().Output);

    [Fact]
    public void OnlyAPersonGetsASummary() =>
        Assert.Matches(
            @"1\.0 s, \d\d% voiced, median 1[45]\d Hz", Tool.RunOnTerminal("track", _glide).Succeeded().Error);

    [Fact]
    public void HelpHasExamples() =>
        Assert.Contains("| nanopitch track -", Tool.Run("track", "--help").Succeeded().Output);

    [Fact]
    public void ThePlotDrawsThePitchWhereItIs()
    {
        Tool.Run("track", _glide, "--plot", _folder.PathOf("new", "a.PNG")).Succeeded();
        using SKBitmap plot = SKBitmap.Decode(_folder.PathOf("new", "a.PNG"));

        // The top panel spans 0 to 1 s from x = 80 to 1176, and 0 to 600 Hz from y = 412 to 40.
        SKColor At(double seconds, double hz) =>
            plot.GetPixel((int)(80 + (seconds * 1096)), (int)(412 - (hz * 372 / 600)));
        Assert.Equal(SKColor.Parse("#D55E00"), At(0.5, 150));
        Assert.InRange(At(0.5, 300).Blue, 0, 120);
        Assert.InRange(At(0.5, 375).Blue, 180, 255);
        Assert.Equal(SKColors.White, At(0.05, 150));
    }

    [Fact]
    public void AnSvgPlotNamesItsTracks()
    {
        string reference = _folder.Write("a.ref.csv", "time,frequency\n0.30,130\n0.31,131\n0.32,0\n0.33,nan\n");
        Tool.Run("track", _glide, "--plot", _folder.PathOf("a.svg"), "--compare", "complex", "--reference", reference)
            .Succeeded();
        XElement svg = XElement.Load(_folder.PathOf("a.svg"));
        Assert.Contains(svg.Descendants(), element => element.Name.LocalName == "image");
        Assert.All(["fused", "complex", "reference", "Glissé 1.WAV"], label => Assert.Contains(label, svg.Value));
    }

    private static double[][] Rows(RunResult result) =>
        [.. result.Succeeded().OutputLines.Skip(1).Select(
            line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
}
