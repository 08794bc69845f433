using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Evaluation;

public class ScoreTests
{
    private static readonly (double TrueHz, double Hz, double Confidence, bool Voiced)[] Frames =
    [
        (100, 102, 0.95, true), // Right, within 50 cents.
        (100, 125, 0.95, true), // Gross, but within 30 Hz.
        (200, 235, 0.95, true), // Beyond 30 Hz, but not gross.
        (200, 400, 0.55, true), // An octave up.
        (200, 200, 0.05, false), // Missed, with the right guess.
        (300, 150, 0.05, false), // Missed, with a guess an octave down.
        (0, 100, 0.55, true),
        (0, 100, 0.05, false),
        (0, 100, 0.05, false),
        (0, 100, 0.05, false),
        (double.NaN, 100, 0.95, true),
    ];

    private static readonly PitchReference Reference =
        PitchReference.Regular(Frames.Select(frame => frame.TrueHz), 0.01);

    private static readonly TrackRow[] Track =
        [.. Frames.Select((frame, i) => new TrackRow(i * 0.01, frame.Hz, frame.Confidence, frame.Voiced))];

    [Theory]
    [InlineData("GPE", 300.0 / 6)]
    [InlineData("OER", 200.0 / 6)]
    [InlineData("VDE", 30)]
    [InlineData("FFE", 50)]
    [InlineData("VE", 400.0 / 6)]
    [InlineData("UE", 25)]
    [InlineData("PTE", (400.0 / 6 + 25) / 2)]
    [InlineData("TP", 400.0 / 6)]
    [InlineData("FA", 25)]
    [InlineData("GR", 50)]
    [InlineData("FE", 13.5)]
    [InlineData("RPA50", 200.0 / 6)]
    public void EachMeasureHasItsDefinedValueAloneAndPooled(string name, double expected)
    {
        Score score = Score.Of(Reference, Track);
        Assert.Equal(expected, Measure.Named(name).Of(score), 9);
        Assert.Equal(expected, Measure.Named(name).Of(Score.Pool([score, score])), 9);
    }

    [Fact]
    public void OracleVoicingLeavesOnlyPitchErrors()
    {
        Score score = Score.Of(Reference, Track, oracleVoicing: true);
        Assert.Equal((50, 0, 30), (score.GrossPitchError, score.VoicingDecisionError, score.FrameError));
    }

    [Fact]
    public void ReliabilityComparesConfidenceWithTheShareVoiced()
    {
        Reliability reliability = Score.Of(Reference, Track).Reliability;
        Assert.Equal([(0, 5, 0.4), (0.5, 2, 0.5), (0.9, 3, 1)],
            reliability.Bins.Select(bin => (bin.From, (int)bin.Frames, bin.ShareVoiced)));
        Assert.Equal(100 * (1.75 + 0.1 + 0.15) / 10, reliability.CalibrationError, 9);
    }

    [Fact]
    public void ATrackIsInterpolatedOnlyWhereItIsSmoothAndUnvoicedWhereItHasNoRows()
    {
        TrackSampler track =
            new([new(0, 100, 1, true), new(0.01, 104, 1, true), new(0.02, 200, 1, true), new(0.5, 200, 1, true)]);
        Assert.Equal(
            (101, 104, 200), (track.At(0.0025).FrequencyHz, track.At(0.015).FrequencyHz, track.At(0.016).FrequencyHz));
        Assert.Equal((true, false, false), (track.At(0.025).Voiced, track.At(0.03).Voiced, track.At(0.6).Voiced));
    }

    [Fact]
    public void TheOracleDecidesEachFrameAtItsOwnTime()
    {
        LabelledAudio speech = Voices.Speech(new(1), 3, new(150));
        TrackerChoice choice = new() { Method = PitchMethod.Complex };
        TrackRow[] track =
            AudioTracker.Track(speech.Samples, choice, new OracleVoicing(choice, PitchReference.Of(speech)));
        Assert.Equal(0, Score.Of(PitchReference.Of(speech), track).VoicingDecisionError);
    }
}
