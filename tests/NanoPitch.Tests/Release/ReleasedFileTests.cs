using System.Text.Json.Nodes;

namespace NanoPitch.Tests.Release;

/// <summary>The captures and tracks that a release made still open.</summary>
public sealed class ReleasedFileTests
{
    public static TheoryData<string> All => [.. Releases.All];

    public static TheoryData<string, string> Captures => Releases.EachWith("uart.bin", "ble.bin");

    public static TheoryData<string, string> Tracks =>
        Releases.EachWith("speech.f0.csv", "speech.f0.jsonl", "speech.f0.txt", "speech.PitchTier");

    [Theory]
    [MemberData(nameof(Captures))]
    public void ACaptureGivesTheRowsThatItGaveThen(string release, string capture) => Assert.Equal(
        File.ReadAllText(Releases.PathOf(release, "monitor.csv")),
        Tool.Run("monitor", "--input", Releases.PathOf(release, capture)).Succeeded().Output);

    [Theory]
    [MemberData(nameof(All))]
    public void ACapturesAudioIsWhole(string release)
    {
        using TempFolder folder = new();
        Tool.Run("monitor", "--input", Releases.PathOf(release, "uart.bin"), "--record", folder.PathOf("a.wav"))
            .Succeeded();

        Assert.Equal(101 * 80, Simulator.Audio.AudioFile.ReadAll(folder.PathOf("a.wav")).Length);
    }

    [Theory]
    [MemberData(nameof(Tracks))]
    public void ATrackScoresAsItDidThen(string release, string track)
    {
        JsonNode score = JsonNode.Parse(Tool.Run(
            "eval", Releases.PathOf(release, "speech.ref.csv"), "--tracks", Releases.PathOf(release, track),
            "--format", "json").Succeeded().Output)!["results"]![0]!;

        Assert.Equal((0.0, 100.0), ((double)score["ffe"]!, (double)score["tp"]!));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void TodaysWritersGiveTheSameFilesForTheSameRows(string release) =>
        Assert.All(Simulator.Output.TrackFormat.All, format =>
        {
            using MemoryStream written = new();
            using Simulator.Output.TrackWriter writer = format.CreateWriter(written, default);
            Array.ForEach(Simulator.Evaluation.TrackFile.Read(Releases.PathOf(release, "speech.f0.csv")), writer.Write);
            writer.Finish();

            Assert.Equal(File.ReadAllBytes(Releases.PathOf(release, "speech" + format.Suffix)), written.ToArray());
        });
}
