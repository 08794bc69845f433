using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Labels;

namespace NanoPitch.Tests.Training;

public class ConsensusTests
{
    [Theory]
    [InlineData(100, 1.0, 102, 104, 102, 1.0)] // All agree.
    [InlineData(100, 1.0, 102, 200, 101, 1.0)] // One peer is an octave off.
    [InlineData(100, 1.0, 200, 200, 0, 1.0)] // Voiced, at an unknown pitch.
    [InlineData(100, 0.96, 0, 0, 100, 0.48)] // Only fused finds it.
    [InlineData(100, 0.1, 700, 0, 0, 0.05)] // One peer has found a formant.
    [InlineData(300, 0.2, 600, 610, 600, 1.0)] // Above the range.
    public void ALabelIsWhatTheTrackersAgreeOn(
        double fusedHz, double confidence, double praatHz, double raptHz, double labelHz, double labelConfidence)
    {
        static TrackRow Peer(double hz) => new(0, hz, double.NaN, hz > 0);
        TrackRow label = Consensus.Of(new(0, fusedHz, confidence, confidence > 0.5), Peer(praatHz), Peer(raptHz));
        Assert.Equal(labelHz, label.FrequencyHz, 1e-9);
        Assert.Equal(labelConfidence, label.Confidence, 1e-9);
    }
}
