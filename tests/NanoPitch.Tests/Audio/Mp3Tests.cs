using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>An MP3's times are the original's. One sample of misalignment would leave less than 14 dB.</summary>
public sealed class Mp3Tests : IDisposable
{
    private const double LeastSnrDb = 18;

    private readonly TempFolder _folder = new();

    public static IEnumerable<object[]> LameSettings =>
        from rateHz in (int[])[8000, 22_050, 44_100]
        from channels in (int[])[1, 2]
        from options in (string[])
            ["-b 64", "-b 64 -p", "-V 2 -p --tt title --add-id3v2", "-b 64 -t -p", "--freeformat -b 100"]
        select new object[] { rateHz, channels, options };

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("lame")]
    [MemberData(nameof(LameSettings))]
    public void FromLame(int rateHz, int channels, string options) =>
        AssertIsTheSound(Lame(options, rateHz, channels), LeastSnrDb, extraSamples: options.Contains("-t ") ? 1152 : 1);

    [TheoryNeeding("ffmpeg")]
    [InlineData(8000, "-c:a libmp3lame -b:a 64k -f mp3", 1)]
    [InlineData(48_000, "-c:a libmp3lame -q:a 2 -write_id3v1 1 -metadata title=x -f mp3", 1)]
    [InlineData(16_000, "-c:a libmp3lame -b:a 64k -write_xing 0 -f mp3", 1152)]
    // This encoder does not flush its own delay, so it gets some silence to lose.
    [InlineData(32_000, "-af apad=pad_len=481 -c:a mp2 -f mp2", 1152)]
    public void FromFfmpeg(int rateHz, string options, int extraSamples)
    {
        string path = _folder.PathOf("out");
        ExternalProgram.Run("ffmpeg", ["-i", Input(rateHz, 1), .. options.Split(' '), path]).Succeeded();
        AssertIsTheSound(File.ReadAllBytes(path), LeastSnrDb, extraSamples);
    }

    /// <summary>Older ffmpeg wrote a Xing tag with nothing after it, or with its name and a delay of 0.</summary>
    [TheoryNeeding("lame")]
    [InlineData("", 44_100)]
    [InlineData("Lavf54.20.4", 44_100)]
    [InlineData("Lavf54.20.4", 8000)]
    public void WithATagThatStatesNoDelay(string encoder, int rateHz)
    {
        byte[] file = Lame("-b 64", rateHz);
        Span<byte> extension = file.AsSpan(file.AsSpan().IndexOf("LAME"u8), 36);
        extension.Clear();
        System.Text.Encoding.ASCII.GetBytes(encoder, extension);
        AssertIsTheSound(file, LeastSnrDb, extraSamples: 1152);
    }

    [FactNeeding("lame")]
    public void WithFraunhofersTag()
    {
        byte[] file = Lame("-b 64", 44_100);
        file.AsSpan(4, 200).Clear();
        "VBRI"u8.CopyTo(file.AsSpan(36));
        AssertIsTheSound(file, LeastSnrDb, extraSamples: 1152);
    }

    [FactNeeding("lame")]
    public void WithPaddingAfterItsId3Tag() => AssertIsTheSound(
        [.. "ID3"u8, 3, 0, 0, 0, 0, 0, 10, .. new byte[10 + 700], .. Lame("-b 64", 8000)], LeastSnrDb, extraSamples: 1);

    [TheoryNeeding("lame")]
    [InlineData("-b 64", 8000)]
    [InlineData("-V 2 --tt title --add-id3v2", 44100)]
    public void JoinedFilesAreAllRead(string options, int rateHz)
    {
        byte[] file = Lame(options, rateHz);
        (float[] samples, string[] warnings) = Read([.. file, .. file]);
        Assert.Empty(warnings);
        Assert.InRange(samples.Length, 16_000, 20_000);
        Assert.InRange(SnrDb(Glide(), samples), LeastSnrDb, double.PositiveInfinity);
    }

    [FactNeeding("lame")]
    public void AFileCutShortGetsAWarning() =>
        Assert.Contains("cut short", Assert.Single(Read(Lame("-b 64 -p", 8000)[..6000]).Warnings));

    private string Input(int rateHz, int channels) => _folder.Write(
        "in.wav", Wav([.. Glide(rateHz).SelectMany(sample => Enumerable.Repeat(sample, channels))], rateHz, channels));

    private byte[] Lame(string options, int rateHz, int channels = 1)
    {
        string path = _folder.PathOf("out.mp3");
        string[] keepRate = ["--resample", FormattableString.Invariant($"{rateHz / 1000.0}")];
        ExternalProgram.Run("lame", [.. options.Split(' '), .. keepRate, Input(rateHz, channels), path]).Succeeded();
        return File.ReadAllBytes(path);
    }
}
