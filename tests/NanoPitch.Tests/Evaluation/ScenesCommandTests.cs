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
}
