using System.Globalization;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Release;

namespace NanoPitch.Tests.Cli;

/// <summary><c>--speech</c> in the commands that make rows and plots.</summary>
public sealed class SpeechTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _audio;

    public SpeechTests()
    {
        _audio = _folder.PathOf("a.wav");
        WavWriter.Write(_audio, [.. SpeechCapture.Samples(), .. SpeechCapture.Samples()[..8000]]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fused")]
    [InlineData("fused-lite")]
    [InlineData("complex")]
    public void ItAddsTwoColumnsAndChangesNoOther(string method)
    {
        string[] plain = Tool.Run("track", _audio, "--method", method).Succeeded().OutputLines;
        string[] rows = Tool.Run("track", _audio, "--method", method, "--speech").Succeeded().OutputLines;

        Assert.Equal(plain[0] + ",speech_confidence,speech", rows[0]);
        Assert.Equal(plain[1..], rows[1..].Select(row => row[..^",0.000,0".Length]));
        Assert.All(rows[1..], row => Assert.Matches(@",[01]\.\d{3},[01]$", row));
    }

    [Fact]
    public void TheNetworkRunsOnlyOnRequest()
    {
        Assert.False(new TrackerChoice().ToSettings().SpeechNetwork);
        Assert.True(new TrackerChoice { Speech = true }.ToSettings().SpeechNetwork);
    }

    [Fact]
    public void LabelsFollowTheHangTimeAndAreCutByAnExcerpt()
    {
        double[] Label(params string[] options) =>
            Assert.Single(Track(["--format", "audacity", .. options]).OutputLines)
            .Split('\t') is [var start, var end, "speech"]
            ? [double.Parse(start, CultureInfo.InvariantCulture), double.Parse(end, CultureInfo.InvariantCulture)]
            : [];

        double[] brief = Label("--speech-hang", "100"), held = Label("--speech-hang", "600");

        Assert.Equal(1.05, brief[0], 0.06);
        Assert.Equal(2.1, brief[1], 0.06);
        Assert.Equal(brief[1] + 0.5, held[1], 0.001);
        Assert.Equal([1.495, 1.8], Label("--start", "1.5", "--end", "1.8"));
    }

    [Theory]
    [InlineData("csv", "a.f0.csv")]
    [InlineData("json", "a.f0.jsonl")]
    public void ABatchsTracksOpenAgain(string format, string name)
    {
        Tool.Run(
        [
            "track", _folder.Path, "--speech", "--format", format, "--out-dir", _folder.PathOf("tracks"),
            .. SpeechCapture.Options,
        ]).Succeeded();
        TrackRow[] rows = [.. TrackFile.Open(_folder.PathOf("tracks", name), null, withSpeech: true).Rows];

        Assert.All([rows[50], rows[150]], (row, at) => Assert.Equal((at > 0, at > 0), (row.Speech, row.Voiced)));
        Assert.Equal(150, TrackFile.Read(_folder.PathOf("tracks", name))[150].FrequencyHz, 2.0);
    }

    [Fact]
    public void TheSummaryTellsOfIt() => Assert.Matches(
        @"3\.0 s, 3\d% speech in 1 stretch, 3\d% voiced",
        Tool.RunOnTerminal(["track", _audio, "--speech", "--speech-hang", "100", .. SpeechCapture.Options]).Error);

    [Theory]
    [InlineData("mir-eval has no place for --speech; choose from csv, json, audacity", "--speech --format mir-eval")]
    [InlineData("pitchtier has no place for --speech", "--speech --format pitchtier")]
    [InlineData("--speech-hang needs --speech", "--speech-hang 100")]
    [InlineData("--speech-threshold must be a number from 0 to 1", "--speech --speech-threshold 2")]
    public void WhatCannotWorkIsRefused(string cause, string options) =>
        Assert.Equal(2, Tool.Run(["track", _audio, .. options.Split(' ')]).FailedWith(cause).ExitCode);

    [Fact]
    public void ThePlotGainsAPanelAndLanes()
    {
        string Plot(params string[] options)
        {
            Tool.Run(["track", _audio, "--plot", _folder.PathOf("a.svg"), .. options]).Succeeded();
            return File.ReadAllText(_folder.PathOf("a.svg"));
        }

        Assert.DoesNotContain("speech", Plot(), StringComparison.OrdinalIgnoreCase);
        string plot = Plot("--speech", "--reference", _folder.Write("a.txt", "1\t2\tspeech\n"));
        Assert.Contains("Speech", plot, StringComparison.Ordinal);
        Assert.Contains("ref. speech", plot, StringComparison.Ordinal);
    }

    [Fact]
    public void TheMonitorTakesItFromTheWireAndLeavesTheConfidenceAlone()
    {
        string capture = _folder.Write("uart.bin", SpeechCapture.Make());
        string[] plain = Tool.Run("monitor", "--input", capture).Succeeded().OutputLines;
        string[] rows = Tool.Run("monitor", "--input", capture, "--speech").Succeeded().OutputLines;

        Assert.Equal(plain[0] + ",speech", rows[0]);
        Assert.Equal([plain[50] + ",0", plain[150] + ",1"], [rows[50], rows[150]]);
        Assert.InRange(double.Parse(rows[150].Split(',')[2], CultureInfo.InvariantCulture), 0.5, 1);
    }

    [Fact]
    public void AnOlderBoardsSpeechIsUnknown()
    {
        RunResult result = Tool.Run("monitor", "--input", Releases.PathOf("1.0.1", "uart.bin"), "--speech").Succeeded();

        Assert.All(result.OutputLines[1..], row => Assert.EndsWith(",nan", row, StringComparison.Ordinal));
        Assert.Contains("too old", Assert.Single(result.ErrorLines), StringComparison.Ordinal);
    }

    private RunResult Track(string[] options) =>
        Tool.Run(["track", _audio, "--speech", .. SpeechCapture.Options, .. options]).Succeeded();
}
