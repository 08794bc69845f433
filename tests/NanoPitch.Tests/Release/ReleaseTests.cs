using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace NanoPitch.Tests.Release;

/// <summary>
/// What a release made, and programs written for it, still work. Its files in tests/release never change.
/// </summary>
public sealed partial class ReleaseTests
{
    private static readonly string First = Repository.PathOf("tests", "release", "0.1.0");

    [Theory]
    [InlineData("uart.bin")]
    [InlineData("ble.bin")]
    public void ACaptureGivesTheRowsThatItGaveThen(string capture) => Assert.Equal(
        File.ReadAllText(Path.Combine(First, "monitor.csv")),
        Tool.Run("monitor", "--input", Path.Combine(First, capture)).Succeeded().Output);

    [Fact]
    public void ACapturesAudioIsWhole()
    {
        using TempFolder folder = new();
        Tool.Run("monitor", "--input", Path.Combine(First, "uart.bin"), "--record", folder.PathOf("a.wav")).Succeeded();

        Assert.Equal(101 * 80, Simulator.Audio.AudioFile.ReadAll(folder.PathOf("a.wav")).Length);
    }

    [Theory]
    [InlineData("speech.f0.csv")]
    [InlineData("speech.f0.jsonl")]
    [InlineData("speech.f0.txt")]
    [InlineData("speech.PitchTier")]
    public void ATrackScoresAsItDidThen(string track)
    {
        JsonNode score = JsonNode.Parse(Tool.Run(
            "eval", Path.Combine(First, "speech.ref.csv"), "--tracks", Path.Combine(First, track), "--format", "json")
            .Succeeded().Output)!["results"]![0]!;

        Assert.Equal((0.0, 100.0), ((double)score["ffe"]!, (double)score["tp"]!));
    }

    [Fact]
    public void TodaysWritersGiveTheSameFilesForTheSameRows() => Assert.All(Simulator.Output.TrackFormat.All, format =>
    {
        using MemoryStream written = new();
        using Simulator.Output.TrackWriter writer = format.CreateWriter(written, false);
        Array.ForEach(Simulator.Evaluation.TrackFile.Read(Path.Combine(First, "speech.f0.csv")), writer.Write);
        writer.Finish();

        Assert.Equal(File.ReadAllBytes(Path.Combine(First, "speech" + format.Suffix)), written.ToArray());
    });

    [FactNeeding("cc")]
    public void AProgramCompiledAgainstItsHeaderRunsOnTodaysLibrary()
    {
        using TempFolder folder = new();
        string program = folder.PathOf("program"), library = AppContext.BaseDirectory;
        ExternalProgram.Run(
            "cc", $"-I{First}/include", "tests/release/program.c", $"-L{library}", "-lnanopitch",
            $"-Wl,-rpath,{library}", "-o", program).Succeeded();

        Assert.Equal(12, ExternalProgram.Run(program).Succeeded().OutputLines.Length);
    }

    [Fact]
    public void TheHeadersVersionIsEverybodys()
    {
        string version = string.Join('.', VersionPart()
            .Matches(File.ReadAllText(Repository.PathOf("native-interop", "include", "nanopitch.h")))
            .Select(part => part.Groups[1].Value));

        Assert.Equal(version, ExternalProgram.Run(Tool.Executable, "--version").Succeeded().Output.Trim());
        string[] forDevices = Directory.GetFiles($"{AppContext.BaseDirectory}device", "*.dll");
        Assert.All(
            [typeof(PitchTracker).Assembly.Location, .. forDevices],
            path => Assert.Equal($"{version}.0", AssemblyDefinition.ReadAssembly(path).Name.Version.ToString()));

        // nanoCLR binds a reference by these two numbers, which the first release's assemblies had.
        Assert.StartsWith("1.0.", version);
    }

    [GeneratedRegex(@"#define NANOPITCH_VERSION_[A-Z]+ (\d+)")]
    private static partial Regex VersionPart();
}
