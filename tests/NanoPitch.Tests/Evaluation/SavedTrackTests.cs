using System.Text.Json.Nodes;
using NanoPitch.Simulator.Output;

namespace NanoPitch.Tests.Evaluation;

/// <summary>Another tracker's files are scored as that tracker meant them.</summary>
public sealed class SavedTrackTests : IDisposable
{
    private const string Crepe = "time,frequency,confidence\n0,97,0.1\n0.01,97,0.4\n0.02,150,0.6\n0.03,150,0.9\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Crepe, "", 0, 100, "from a confidence of 0.5")]
    [InlineData(Crepe, "0.3", 50, 100, "from a confidence of 0.3")]
    [InlineData(Crepe, "0.6", 0, 100, "from a confidence of 0.6")]
    [InlineData(Crepe, "0.7", 0, 50, "from a confidence of 0.7")]
    [InlineData("t,f0,probability\n0,nan,0\n0.01,nan,0\n0.02,150,0.2\n0.03,150,0.9\n", "", 0, 100, "")]
    [InlineData("t,f0,confidence,voiced\n0,9,0,0\n0.01,9,0,0\n0.02,150,0.2,1\n0.03,150,1,1\n", "0.5", 0, 100, "stands")]
    [InlineData("0 0\n0.01 0\n0.02 150\n0.03 150\n", "0.5", 0, 100, "no confidence")]
    [InlineData("t,f0,confidence\n0,97,10\n0.01,97,40\n0.02,150,60\n0.03,150,90\n", "", 100, 100, "above 1")]
    [InlineData("0 97\n0.01 97\n0.02 150\n0.03 150\n", "", 100, 100, "all are voiced")]
    [InlineData("0 0\n0.01 0\n0.02 50\n0.03 50\n", "", 0, 100, "as in MIDI notes")]
    public void AThresholdIsAppliedOrNotAndItSaysWhich(string track, string threshold, int fa, int tp, string remark)
    {
        (JsonNode score, string error) = Score("a.csv", track, threshold == "" ? [] : ["--threshold", threshold]);

        Assert.Equal((fa, tp), ((double)score["fa"]!, (double)score["tp"]!));
        Assert.Contains(remark, error);
        Assert.Equal(remark == "", error == "");
    }

    [Theory]
    [InlineData("a.f0", "EST_File Track\nDataType ascii\nNumFrames 4\nVoicingEnabled true\nEST_Header_End\n"
        + "0.000000 0 -1.000000\n0.010000 0 -1.000000\n0.020000 1 150.000000\n0.030000 1 150.000000\n")]
    [InlineData(
        "a.PitchTier",
        "File type = \"ooTextFile\"\nObject class = \"PitchTier\"\n\n0\n1\n2\n0.02\n150\n0.03\n150\n")]
    [InlineData("a.PitchTier", "\"ooTextFile\"\n\"PitchTier\"\n0 1 2\n0.02\t150\n0.03\t150\n")]
    public void ReapersAndPraatsOwnFilesAreRead(string name, string track) =>
        Assert.Equal(0, (double)Score(name, track).Score["ffe"]!);

    [Theory]
    [InlineData("a.csv", "time,frequency,confidence\n")]
    [InlineData("a.txt", "")]
    [InlineData("a.f0", "EST_File Track\nEST_Header_End\n")]
    public void ATrackWithNoRowsGetsAWarning(string name, string track) =>
        Assert.Contains("warning: no rows in", Score(name, track).Error);

    [Theory]
    [InlineData("a.f0", "EST_File Track\nDataType binary\n", "run REAPER with -a")]
    [InlineData("a.jsonl", "{\"time\":0,\"frequency\":1}\n{\"time\":\n", "line 2")]
    [InlineData("a.PitchTier", "\"ooTextFile\"\n\"PitchTier\"\n0 1 2\n0.02\t150\n", "as many points")]
    [InlineData("a.labels.txt", "0.02\t0.04\t150 Hz\n", "labels hold no pitch")]
    public void WhatCannotBeScoredIsRefused(string name, string track, string cause) =>
        Eval(name, track, []).FailedWith(cause);

    [Fact]
    public void EveryFormatOfTrackButLabelsScoresAsTheMethodItself()
    {
        string corpus = _folder.PathOf("corpus");
        Directory.CreateDirectory(corpus);
        Tool.Run("demo", "--save", Path.Combine(corpus, "a.wav")).Succeeded();
        Assert.All(TrackFormat.All.Where(format => format.Name != "audacity"), format =>
        {
            string tracks = _folder.PathOf(format.Name);
            Tool.Run("track", corpus, "--format", format.Name, "--out-dir", tracks).Succeeded();
            JsonNode results = JsonNode.Parse(
                Tool.Run("eval", corpus, "--method", "fused", "--tracks", tracks, "--format", "json")
                    .Succeeded().Output)!["results"]!;
            Assert.All(
                (string[])["ffe", "tp", "fa"],
                key => Assert.Equal((double)results[0]![key]!, (double)results[1]![key]!));
        });
    }

    private (JsonNode Score, string Error) Score(string name, string track, params string[] options)
    {
        RunResult result = Eval(name, track, options).Succeeded();
        return (JsonNode.Parse(result.Output)!["results"]![0]!, result.Error);
    }

    private RunResult Eval(string name, string track, string[] options)
    {
        string reference = _folder.Write("a.ref.csv", "time,frequency\n0,0\n0.01,0\n0.02,150\n0.03,150\n");
        string tracks = Directory.CreateDirectory(_folder.PathOf("tracks")).FullName;
        File.WriteAllText(Path.Combine(tracks, name), track);
        return Tool.Run(["eval", reference, "--tracks", tracks, "--format", "json", .. options]);
    }
}
