using NanoPitch.Tests.Audio;

namespace NanoPitch.Tests.Cli;

public sealed class BatchTests : IDisposable
{
    private static readonly float[] Sound = TestAudio.Glide();

    private readonly TempFolder _folder = new();

    private string Out => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFolderIsMirroredAndOnlyItsAudioIsTracked()
    {
        string first = Write("in/a.b.WAV");
        Write("in/deep/er/c.wav");
        Write("in/no extension");
        Write("in/._a.wav");
        _folder.Write("in/a.ref.csv", "time,frequency\n");
        Assert.EndsWith(
            "passed over 1 file that is not audio (1 .csv)",
            Assert.Single(Tool.Run("track", _folder.PathOf("in"), "--out-dir", Out).Succeeded().ErrorLines));
        Assert.Equal(["a.b.f0.csv", "deep/er/c.f0.csv", "no extension.f0.csv"], Results());
        Assert.Equal(Tool.Run("track", first).Output, File.ReadAllText(Path.Combine(Out, "a.b.f0.csv")));
    }

    [Fact]
    public void BadFilesAreReportedAndTheRestGoOn()
    {
        string older = _folder.Write("out/empty.f0.csv", "an older result");
        RunResult result = Tool.Run(
            "track", _folder.Write("empty.wav", TestAudio.Wav([])), Write("a.wav"), _folder.PathOf("absent.wav"),
            _folder.Write("text.wav", "hello"), Write("z.wav"), "--out-dir", Out);
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(3, result.ErrorLines.Length);
        Assert.All(["empty.wav", "absent.wav", "text.wav"], name => Assert.Contains(name, result.Error));
        Assert.Equal(["a.f0.csv", "empty.f0.csv", "z.f0.csv"], Results());
        Assert.Equal("an older result", File.ReadAllText(older));
    }

    [Theory]
    [InlineData("a.wav a.flac", "a.flac.f0.csv a.wav.f0.csv")]
    [InlineData("x/a.wav y/a.wav", "x/a.f0.csv y/a.f0.csv")]
    [InlineData("x/in/a.wav y/in/A.wav", "in/A-2.f0.csv in/a.f0.csv")]
    [InlineData("a.wav a.au a.wav.au", "a.au.f0.csv a.wav-2.f0.csv a.wav.f0.csv")]
    public void TwoInputsNeverShareAResult(string inputs, string results)
    {
        string[] paths = [.. inputs.Split(' ').Select((name, index) => Write(name, samples: 800 * (index + 1)))];
        Assert.Contains("shares its name", Tool.Run(["track", .. paths, paths[0], "--out-dir", Out]).Succeeded().Error);
        Assert.Equal(results.Split(' '), Results());
        Assert.Distinct(Results().Select(name => File.ReadAllText(Path.Combine(Out, name))));
    }

    [Fact]
    public void EachFormatHasItsOwnSuffix()
    {
        foreach (string format in (string[])["csv", "json", "mir-eval", "PitchTier", "audacity"])
        {
            Tool.Run("track", Write("a.wav"), "--out-dir", Out, "--format", format).Succeeded();
        }

        Assert.Equal(["a.PitchTier", "a.f0.csv", "a.f0.jsonl", "a.f0.txt", "a.labels.txt"], Results());
    }

    [Fact]
    public void AnImpossibleBatchGetsOneLine()
    {
        Tool.Run("track", _folder.Path, "--out-dir", Out).FailedWith("no audio files");
        Tool.Run("track", Write("a.wav"), Write("b.wav"), "--out-dir", Write("c.wav")).FailedWith("is a file");
        Tool.Run("track", _folder.Path, "--out-dir", Out, "--plot", "a.png").FailedWith("one file");
    }

    private string Write(string name, int samples = 8000) => _folder.Write(name, TestAudio.Wav(Sound[..samples]));

    private string[] Results() =>
    [
        .. Directory.GetFiles(Out, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Out, path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];
}
