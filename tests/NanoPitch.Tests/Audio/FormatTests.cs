using NanoPitch.Simulator.Audio;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>The same sound, as other people's encoders write it.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly float[] Sound = Glide();
    private static readonly string WavSamples = Path.Combine(Repository.Shared, "wav-samples");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("sox")]
    [InlineData("wav", "-b 8", 30)]
    [InlineData("wav", "-b 24", 200)]
    [InlineData("wav", "-b 32", 200)]
    [InlineData("wav", "-e float -b 32", 200)]
    [InlineData("wav", "-e float -b 64", 200)]
    [InlineData("wav", "-e a-law", 33)]
    [InlineData("wav", "-e mu-law", 33)]
    [InlineData("wav", "-B", 200)]
    [InlineData("wav", "-B -b 24 -c 3", 120)]
    [InlineData("wav", "-r 11025", 60)]
    [InlineData("wav", "-r 44100 -c 2", 60)]
    [InlineData("wav", "-r 192000 -b 24", 60)]
    [InlineData("aiff", "-b 8", 30)]
    [InlineData("aiff", "-b 16", 200)]
    [InlineData("aiff", "-b 24 -r 22050 -c 2", 60)]
    [InlineData("aifc", "-e float -b 32", 200)]
    [InlineData("aifc", "-e float -b 64", 200)]
    [InlineData("au", "-e mu-law", 33)]
    [InlineData("au", "-e a-law", 33)]
    [InlineData("au", "-b 16", 200)]
    [InlineData("au", "-b 24 -L", 200)]
    [InlineData("au", "-e float -b 64 -r 16000", 60)]
    [InlineData("sph", "-b 16", 200)]
    [InlineData("sph", "-b 16 -B -r 16000 -c 2", 60)]
    [InlineData("sph", "-e mu-law", 33)]
    [InlineData("flac", "-b 16", 200)]
    [InlineData("flac", "-b 24 -r 96000 -c 2", 60)]
    [InlineData("ogg", "-C 8", 20)]
    [InlineData("ogg", "-C 8 -r 48000 -c 2", 20)]
    public void SoxFilesGiveTheSameSamples(string type, string options, double leastSnrDb) =>
        AssertIsTheSound(Sox(type, options), leastSnrDb, extraSamples: 1);

    [FactNeeding("sox")]
    public void AChainOfOggStreamsIsAllRead()
    {
        float[] one = Read(Sox("ogg", "-C 8")).Samples;
        (float[] samples, string[] warnings) = Read([.. Sox("ogg", "-C 8"), .. Sox("ogg", "-C 8")]);
        Assert.Empty(warnings);
        Assert.Equal([.. one, .. one], samples);
    }

    [TheoryNeeding("sox")]
    [InlineData("wav")]
    [InlineData("ogg")]
    public void AJoinedRecordingThatIsNotReadGetsAWarning(string type) => Assert.Contains(
        "another recording follows", Assert.Single(Read([.. Sox(type, "-c 1"), .. Sox(type, "-c 2")]).Warnings));

    [TheoryNeeding("sox")]
    [InlineData("wav")]
    [InlineData("aiff")]
    [InlineData("au")]
    [InlineData("sph")]
    [InlineData("flac")]
    [InlineData("ogg")]
    public void AFileCutShortGivesWhatIsThereAndAWarning(string type)
    {
        byte[] file = Sox(type, "-b 16", "repeat", "9");
        float[] whole = Read(file).Samples;
        (float[] samples, string[] warnings) = Read(file[..(file.Length * 2 / 3)]);
        Assert.InRange(samples.Length, whole.Length * 0.4, whole.Length * 0.7);
        Assert.Equal(whole[..samples.Length], samples);
        Assert.Contains("cut short", Assert.Single(warnings));
    }

    [TheoryNeeding("sox")]
    [InlineData("call.ul", "-e mu-law", "")]
    [InlineData("call.sln", "-b 16", "")]
    [InlineData("call.sln16", "-r 16000", "")]
    [InlineData("call.sln44", "-r 44100", "")]
    [InlineData("CALL.AL", "-e a-law", "")]
    [InlineData("call.raw", "-e mu-law", "--encoding mulaw")]
    [InlineData("call.raw", "-r 16000", "--rate 16000")]
    [InlineData("call.bin", "-b 24 -B -r 48000", "--encoding s24be --rate 48000")]
    [InlineData("call.ul", "-e float -b 32", "--encoding f32le")]
    public void HeaderlessAudioGivesTheTrackOfTheSameWav(string name, string encoding, string options)
    {
        string raw = _folder.Write(name, Sox("raw", encoding));
        string wav = _folder.Write("same.wav", Sox("wav", encoding));
        Assert.Equal(
            Tool.Run("track", wav).Succeeded().Output,
            Tool.Run(["track", raw, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeded().Output);
    }

    [FactNeeding(Needs.Shared, "sox", "ffmpeg")]
    public void EveryPublicSampleIsReadAsSoxReadsItOrByFfmpeg()
    {
        string[] compressed = ["addf8-GSM-GW.wav", "truspech.wav"];
        string[] paths = Directory.GetFiles(WavSamples, "*.wav");
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            if (compressed.Contains(Path.GetFileName(path)))
            {
                Assert.Contains(Tool.Run("track", path).Succeeded().OutputLines, row => row[^1] == '1');
                return;
            }

            Assert.Equal(path.Contains("early-eof"), Tool.Run("track", path).Succeeded().Error.Contains("cut short"));

            // SoX cannot read this RIFX file's extensible header; its RF64 twin holds the same samples.
            string twin = path.Replace("44100Hz-be-1ch-4bytes", "44100Hz-le-1ch-4bytes-rf64");

            // SoX also refuses samples narrower than their container, unless it reads them through libsndfile.
            byte[] wav =
                ExternalProgram.Run(
                    "sox", "-t", path.Contains("int12") ? "sndfile" : "wav", twin, "-t", "wav", "-e", "float", "-b",
                    "32", "-L", "-", "remix", "1").Succeeded().OutputBytes;
            float[] expected = Read(new Pipe(wav)).Samples;
            float[] actual = AudioFile.ReadAll(path, new(Channel: 1));
            Assert.Equal(expected.Length, actual.Length);
            Assert.True(SnrDb(expected, actual) > 100, $"{SnrDb(expected, actual)} dB");
        });
    }

    private byte[] Sox(string type, string options, params string[] effects)
    {
        string path = _folder.PathOf("out");
        ExternalProgram.Run(
            "sox", ["-D", _folder.Write("in.wav", Wav(Sound)), "-t", type, .. options.Split(' '), path, .. effects])
            .Succeeded();
        return File.ReadAllBytes(path);
    }
}
