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
    [InlineData("flac", "-b 16", 200)]
    [InlineData("flac", "-b 24 -r 96000 -c 2", 60)]
    [InlineData("ogg", "-C 8", 20)]
    [InlineData("ogg", "-C 8 -r 48000 -c 2", 20)]
    public void SoxFilesGiveTheSameSamples(string type, string options, double leastSnrDb) =>
        AssertIsTheSound(Sox(type, options), leastSnrDb, extraSamples: 1);

    // One sample of misalignment would leave less than 14 dB.
    [TheoryNeeding("lame")]
    [InlineData("-b 64", 1)]
    [InlineData("-V 2 --resample 44.1 --tt title --add-id3v2", 1)]
    [InlineData("-b 64 -t", 1152)]
    [InlineData("-b 128 -t --resample 32 --tt title --add-id3v2", 576)]
    public void Mp3IsAlignedWithOrWithoutAStatedDelay(string options, int extraSamples)
    {
        int rateHz = options.Contains("44.1") ? 44100 : options.Contains("32") ? 32000 : 8000;
        AssertIsTheSound(Lame(options, rateHz), leastSnrDb: 18, extraSamples);
    }

    [TheoryNeeding("lame")]
    [InlineData("-b 64", 8000)]
    [InlineData("-V 2 --resample 44.1 --tt title --add-id3v2", 44100)]
    public void JoinedMp3FilesAreAllRead(string options, int rateHz)
    {
        byte[] file = Lame(options, rateHz);
        (float[] samples, string[] warnings) = Read([.. file, .. file]);
        Assert.Empty(warnings);
        Assert.InRange(samples.Length, 2 * Sound.Length, 2.5 * Sound.Length);
        Assert.InRange(SnrDb(Sound, samples), 18, double.PositiveInfinity);
    }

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

    [TheoryNeeding("sox")]
    [InlineData("-e ima-adpcm", "IMA ADPCM")]
    [InlineData("-e ms-adpcm", "Microsoft ADPCM")]
    [InlineData("-e gsm-full-rate", "GSM 6.10")]
    public void OtherCodecsAreRefusedByName(string options, string codec) =>
        Assert.Contains(codec, Assert.Throws<InvalidDataException>(() => Read(Sox("wav", options))).Message);

    [FactNeeding(Needs.Shared, "sox")]
    public void EveryPublicSampleIsReadAsSoxReadsItOrRefusedByName()
    {
        Dictionary<string, string> refused = new() { ["addf8-GSM-GW.wav"] = "GSM", ["truspech.wav"] = "TrueSpeech" };
        string[] paths = Directory.GetFiles(WavSamples, "*.wav");
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            if (refused.TryGetValue(Path.GetFileName(path), out string? codec))
            {
                Tool.Run("track", path).FailedWith(codec);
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

    private static void AssertIsTheSound(byte[] file, double leastSnrDb, int extraSamples)
    {
        (float[] samples, string[] warnings) = Read(file, name: "Wrong Näme.TXT");
        Assert.Empty(warnings);
        Assert.InRange(samples.Length, Sound.Length, Sound.Length + extraSamples);
        Assert.InRange(SnrDb(Sound, samples), leastSnrDb, double.PositiveInfinity);
        Assert.Equal(samples, Read(new Pipe(file)).Samples);
    }

    private byte[] Lame(string options, int rateHz)
    {
        string path = _folder.PathOf("out.mp3");
        ExternalProgram.Run("lame", [.. options.Split(' '), _folder.Write("in.wav", Wav(Glide(rateHz), rateHz)), path])
            .Succeeded();
        return File.ReadAllBytes(path);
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
