using System.Text.Json.Nodes;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Evaluation;

public sealed class EvalCommandTests : IDisposable
{
    private static readonly LabelledAudio Speech = Voices.Speech(new(1), 3, new(160));

    private readonly TempFolder _folder = new();
    private readonly string _corpus;
    private readonly string _noise;

    public EvalCommandTests()
    {
        _corpus = Path.GetDirectoryName(
            _folder.Write("corpus/Zoë 1.ref.csv", ReferenceFile.Format(PitchReference.Of(Speech))))!;
        WavWriter.Write(Path.Combine(_corpus, "Zoë 1.WAV"), Speech.Samples);
        WavWriter.Write(_noise = _folder.PathOf("hiss.wav"), Signal.Scale(Noises.White(new(1), 5000), 0.1));
        _folder.Write("corpus/README.txt", "Not a reference.");
        _folder.Write("corpus/Zoë 1.txt", "A transcript.");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheTableHasEveryMeasureForEachMethodAndCondition()
    {
        string[] lines = Tool.Run(
            "eval", _corpus, "--method", "complex", "--telephone", "--noise", _noise, "--snr", "-5,10", "--reliability")
            .Succeeded().OutputLines;
        string[][] cells = [.. lines[..4].Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        Assert.Equal("tracker condition GPE OER VDE FFE VE UE PTE TP FA GR FE RPA50", string.Join(' ', cells[0]));
        Assert.Equal(["tel-clean", "tel-hiss--5", "tel-hiss-10"], cells[1..].Select(row => row[1]));
        Assert.StartsWith("complex, tel-clean: calibration error", lines[4], StringComparison.Ordinal);
    }

    [Fact]
    public void MoreNoiseMakesMoreErrorsAndThePlotShowsThem()
    {
        string plot = _folder.PathOf("snr.svg");
        JsonArray results =
            Results(_corpus, "--method", "complex", "--noise", _noise, "--snr", "20", "--snr", "-15", "--plot", plot);
        Assert.InRange((double)results[1]!["gpe"]!, 0, 10);
        Assert.InRange((double)results[2]!["gpe"]!, 30, 100);
        Assert.Contains("SNR (dB)", File.ReadAllText(plot), StringComparison.Ordinal);
    }

    [Fact]
    public void SavedAudioTrackedOutsideScoresAsTheMethodDoes()
    {
        (string audio, string tracks) = (_folder.PathOf("audio"), _folder.PathOf("tracks"));
        string[] common = [_corpus, "--method", "complex", "--telephone", "--noise", _noise];
        Results([.. common, "--save-audio", audio]);
        Tool.Run("track", audio, "--method", "complex", "--keep-unvoiced", "--out-dir", tracks).Succeeded();
        JsonArray results = Results([.. common, "--tracks", tracks]);
        Assert.Equal(["complex", tracks, "complex", tracks], results.Select(result => (string)result!["tracker"]!));
        Assert.All((string[])["gpe", "ffe", "tp", "fa"], key =>
            Assert.Equal((double)results[2]![key]!, (double)results[3]![key]!));
    }

    [Fact]
    public void TracksNeedNoAudioAndTheReferenceCanBeShifted()
    {
        _folder.Write("refs/a.txt", "0.00 100\n0.01 200\n0.02 300\n");
        _folder.Write("theirs/a.csv", "0.01,100\n0.02,-200\n0.03,300\n");
        JsonNode result =
            Results(_folder.PathOf("refs"), "--tracks", _folder.PathOf("theirs"), "--ref-offset", "0.01")[0]!;
        Assert.Equal((0, 33.3333, null), ((double)result["gpe"]!, (double)result["ffe"]!, (double?)result["fa"]));
    }

    [Fact]
    public void OneTrackOfAnyNameServesOneRecordingOnly()
    {
        string track = _folder.Write("mine.csv", "0,100\n0.01,400\n");
        string reference = _folder.Write("corpus/b.ref.csv", "0,100\n0.01,200\n");
        Assert.Equal(50, (double)Results(reference, "--tracks", track)[0]!["gpe"]!);
        Tool.Run("eval", _corpus, "--tracks", track).FailedWith("give --tracks a folder");
    }

    [Fact]
    public void AudioWithoutAReferenceIsNotLeftOutSilently()
    {
        Assert.Empty(Tool.Run("eval", _corpus).Succeeded().Error);
        File.Copy(_noise, Path.Combine(_corpus, "stray.wav"));
        Assert.Matches("not scored.*stray.wav", Tool.Run("eval", _corpus).Succeeded().Error);
    }

    [Fact]
    public void AReferencesConfidenceDecidesItsVoicingAndOneLineSaysSoForTheCorpus()
    {
        const string Crepe = "time,frequency,confidence\n0,97,0.1\n0.01,150,0.6\n0.02,150,0.9\n";
        Array.ForEach(["refs/a.ref.csv", "refs/b.ref.csv"], name => _folder.Write(name, Crepe));
        Array.ForEach(["theirs/a.csv", "theirs/b.csv"], name => _folder.Write(name, "0,0\n0.01,150\n0.02,150\n"));
        string[] arguments = [_folder.PathOf("refs"), "--tracks", _folder.PathOf("theirs")];

        Assert.Equal(4, (int)Results(arguments)[0]!["voiced_frames"]!);
        Assert.Equal(2, (int)Results([.. arguments, "--ref-threshold", "0.7"])[0]!["voiced_frames"]!);
        Assert.Contains("a.ref.csv and 1 more: rows are", Assert.Single(Tool.Run(["eval", .. arguments]).ErrorLines));
    }

    [Fact]
    public void TracksWithoutGuessesGetAWarning()
    {
        _folder.Write("theirs/Zoë 1.csv", "0,0\n0.01,0\n");
        Assert.Contains("FFE is fairer", Tool.Run("eval", _corpus, "--tracks", _folder.PathOf("theirs"))
            .Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void OracleVoicingHasNoVoicingErrors() =>
        Assert.Equal(
            0, (double)Results(_corpus, "--method", "complex", "--oracle-voicing", "--noise", _noise)[1]!["vde"]!);

    [Theory]
    [InlineData("keele/f1nw0000.pes", "keele/f1nw0000.pev", "LBD :\n", "100\n")]
    [InlineData("fda/rl/rl001.sig", "fda/rl/rl001.fx", "\f\n0 200\n990 200\n=\n", "")]
    [InlineData("ptdb/MIC/F01/mic_F01_sa1.wav", "ptdb/REF/F01/ref_F01_sa1.f0", "", "200 1 500 0.9\n")]
    public void PublicCorporaAreReadAsTheyAreLaidOut(string audio, string reference, string header, string frame)
    {
        float[] tone = Resampler.Convert(Tones.Harmonic(new(1), 1, _ => 200, Tones.Sawtooth()).Samples, 8000, 20000);
        byte[] pcm = Pcm.ToInt16(tone);
        string path = _folder.Write(audio, audio.EndsWith(".sig", StringComparison.Ordinal)
            ? [.. pcm.Chunk(2).SelectMany(Enumerable.Reverse)]
            : pcm);
        if (audio.EndsWith(".wav", StringComparison.Ordinal))
        {
            WavWriter.Write(path, tone, 20000);
        }

        _folder.Write(reference, header + string.Concat(Enumerable.Repeat(frame, 97)));
        Assert.InRange(
            (double)Results(_folder.PathOf(audio.Split('/')[0]), "--method", "complex")[0]!["rpa50"]!, 95, 100);
    }

    [Theory]
    [InlineData("--method must be one of", "--method", "complex,yin")]
    [InlineData("--snr needs a --noise", "--snr", "0")]
    [InlineData("--snr must be a number", "--snr", "0,loud")]
    [InlineData("gone.wav: no such file", "--noise", "gone.wav")]
    [InlineData("needs --noise", "--plot", "a.png")]
    [InlineData("gone: no such folder", "--tracks", "gone")]
    [InlineData("--oracle-voicing replaces", "--oracle-voicing", "--reliability")]
    public void ABadOptionGetsOneLine(string cause, params string[] options) =>
        Tool.Run(["eval", _corpus, .. options]).FailedWith(cause);

    [Theory]
    [InlineData("b.ref.csv", "0,100\n", "there is no audio file named b")]
    [InlineData("Zoë 1.ref.csv", "0,100\n3000,100\n", "times must be in seconds")]
    [InlineData("Zoë 1.ref.csv", "0,100\n1,x\n", "line 2: 'x' is not a number")]
    [InlineData("Zoë 1.flac", "", "keep one of them")]
    public void ABadCorpusGetsOneLine(string name, string text, string cause)
    {
        _folder.Write("corpus/" + name, text);
        Tool.Run("eval", _corpus, "--method", "complex").FailedWith(cause);
    }

    [Fact]
    public void RecordingsOfOneNameAreScoredButNeverShareAFile()
    {
        _folder.Write("corpus/more/Zoë 1.ref.csv", ReferenceFile.Format(PitchReference.Of(Speech)));
        WavWriter.Write(Path.Combine(_corpus, "more", "Zoë 1.wav"), Speech.Samples);
        Assert.Equal(2 * Speech.PitchHz.Count(hz => hz > 0), (int)Results(_corpus)[0]!["voiced_frames"]!);
        Tool.Run("eval", _corpus, "--save-audio", _folder.PathOf("audio")).FailedWith("have the same name");
    }

    [Fact]
    public void MissingInputsAreNamed()
    {
        string empty = Directory.CreateDirectory(_folder.PathOf("empty")).FullName;
        Tool.Run("eval", empty).FailedWith("no references");
        Tool.Run("eval", _folder.PathOf("gone")).FailedWith("no such folder or file");
        Tool.Run("eval", _corpus, "--tracks", empty).FailedWith("no track named Zoë 1.f0.csv");
        WavWriter.Write(_noise, new float[100]);
        Tool.Run("eval", _corpus, "--noise", _noise).FailedWith("the noise is silent");
    }

    private static JsonArray Results(params string[] arguments) =>
        JsonNode.Parse(Tool.Run(["eval", .. arguments, "--format", "json"]).Succeeded().Output)!["results"]!.AsArray();
}
