using System.Text.Json.Nodes;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Evaluation;

public sealed class ScenesCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _corpus;
    private readonly string _scenes;

    public ScenesCommandTests()
    {
        (_corpus, _scenes) = (_folder.PathOf("corpus"), _folder.PathOf("scenes"));
        Directory.CreateDirectory(_corpus);
        foreach (string voice in (string[])["man", "woman"])
        {
            Tool.Run("demo", "--voice", voice, "--snr", "40", "--seconds", "6", "--save", $"{_corpus}/{voice}.wav")
                .Succeeded();
        }
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SpeechAloneMakesSomeScenesAndNamesWhatTheOthersNeed()
    {
        string[] lines = Tool.Run("scenes", _corpus, "--out-dir", _scenes).Succeeded().OutputLines;

        Assert.Equal(
            ["after-knock", "lost-packets", "mic-clean", "quiet-reply", "signals", "tel-clean"],
            Directory.GetDirectories(_scenes).Select(Path.GetFileName).Order());
        Assert.Contains(
            "needs everyday/room-*", lines.Single(line => line.StartsWith("turns-room", StringComparison.Ordinal)));
        Tool.Run("scenes", _corpus, "--out-dir", _scenes).FailedWith("new or empty");
    }

    [Fact]
    public void AnyTrackerIsScoredOnEverySceneAndTheReferencesFitTheAudio()
    {
        SeededRandom random = new(1);
        foreach (string name in (string[])["noise/babble", "everyday/thing-fan", "everyday/room-1"])
        {
            Directory.CreateDirectory(Path.GetDirectoryName($"{_corpus}/{name}")!);
            WavWriter.Write($"{_corpus}/{name}.wav", [.. Enumerable.Range(0, 900).Select(_ => random.Normal() / 9)]);
        }

        string tracks = _folder.PathOf("tracks");
        Tool.Run("scenes", _corpus, "--out-dir", _scenes).Succeeded();
        Tool.Run("track", _scenes, "--keep-unvoiced", "--out-dir", tracks).Succeeded();
        Dictionary<string, JsonNode> results = JsonNode.Parse(
            Tool.Run("eval", _scenes, "--by-folder", "--tracks", tracks, "--format", "json").Succeeded().Output)!
            ["results"]!.AsArray().ToDictionary(result => (string)result!["folder"]!, result => result!);

        Assert.Equal(15, results.Count);
        Assert.Equal(0, (int)results["nobody-things"]["voiced_frames"]!);
        Assert.All(
            (string[])["lost-packets", "quiet-reply", "after-knock", "bystander", "turns-everyday-5dB"],
            scene => Assert.InRange((double)results[scene]["gpe"]!, 0, 10));
    }

    [Fact]
    public void TheTalkScenesMarkSpeechAndSilenceWhereTheAudioHasThem()
    {
        SeededRandom random = new(1);
        foreach (string name in (string[])
            ["noise/white", "everyday/thing-a", "interference/music-a", "interference/animal-a", "interference/wind-a"])
        {
            Directory.CreateDirectory(Path.GetDirectoryName($"{_corpus}/{name}")!);
            WavWriter.Write($"{_corpus}/{name}.wav", [.. Enumerable.Range(0, 9000).Select(_ => random.Normal() / 9)]);
        }

        Directory.CreateDirectory($"{_corpus}/vowels");
        Tool.Run("demo", "--voice", "held-vowel", "--snr", "40", "--save", $"{_corpus}/vowels/a.wav").Succeeded();
        Dictionary<string, JsonNode> results = MakeAndScoreTalk();

        Assert.Equal(12, results.Count);
        Assert.All((string[])["nobody-music", "nobody-animals", "nobody-else", "tones"], scene =>
            Assert.True((int)results[scene]["speech_frames"]! == 0 && (int)results[scene]["silent_frames"]! > 0));
        Assert.All(
            (string[])["talk-quiet", "talk-everyday-5dB", "talk-music-5dB", "held-from-start", "held-everyday-10dB"],
            scene => Assert.InRange((double)results[scene]["cut"]!, 0, 30));
        Assert.InRange((double)results["talk-quiet"]["open"]!, 0, 1);
        Assert.InRange((double)results["talk-quiet"]["gpe"]!, 0, 10);
    }

    [Fact]
    public void SpeechWithLabelsAndNoPitchMakesTalkScenes()
    {
        Array.ForEach(Directory.GetFiles(_corpus, "*.ref.csv"), File.Delete);
        foreach (string audio in Directory.GetFiles(_corpus))
        {
            float[] samples = AudioFile.ReadAll(audio), pause = new float[Signal.RateHz];
            WavWriter.Write(audio, [.. samples, .. pause]);
            File.WriteAllText(Path.ChangeExtension(audio, ".txt"), "0.000000\t6.000000\t\n");
        }

        Dictionary<string, JsonNode> results = MakeAndScoreTalk();

        Assert.Equal(["talk-quiet", "talked-over", "tones"], results.Keys);
        Assert.Equal(1200, (int)results["talk-quiet"]["speech_frames"]!);
        Assert.InRange((double)results["talk-quiet"]["open"]!, 0, 1);
    }

    /// <summary>By a method whose switch is plain, and so does not depend on any network's weights.</summary>
    private Dictionary<string, JsonNode> MakeAndScoreTalk()
    {
        Tool.Run("scenes", _corpus, "--speech", "--out-dir", _scenes).Succeeded();
        return JsonNode.Parse(Tool.Run(
                "eval", _scenes, "--speech", "--by-folder", "--method", "complex", "--speech-hang", "300",
                "--format", "json").Succeeded().Output)!
            ["results"]!.AsArray().ToDictionary(result => (string)result!["folder"]!, result => result!);
    }
}
