using NanoPitch.Training.Labels;

namespace NanoPitch.Tests.Training;

public class ConsensusTests
{
    private static readonly Opinion Silence = new(0, 0, 0), Usual = new(100, 100, 100);

    [Theory]
    [InlineData(102, 102, 104, 103)] // All agree.
    [InlineData(0, 102, 104, 103)] // The strict Praat hears no voice.
    [InlineData(102, 102, 204, 0)] // One peer is an octave off.
    [InlineData(200, 200, 200, 0)] // All are an octave from the usual pitch.
    public void ALoneFramesPitchIsWhatThePeersAgreeOn(double praatHz, double lenientHz, double raptHz, double hz) =>
        Assert.Equal(hz, Consensus.PitchHz([Usual, Usual, Silence, new(praatHz, lenientHz, raptHz)])[^1]);

    [Fact]
    public void OnePeerIsEnoughWhereItGoesOnSmoothlyFromAnAgreement() => Assert.Equal(
        [0, 94, 100, 106, 112, 0],
        Consensus.PitchHz([new(70, 0, 0), new(0, 0, 94), Usual, new(212, 106, 0), new(112, 0, 0), new(0, 0, 150)]));

    [Fact]
    public void APeerThatIsAloneAboveTheRangeHearsNoVoice() => Assert.Equal(
        Consensus.VoicingCues([Silence], [0], 0), Consensus.VoicingCues([new(700, 0, 0)], [0], 0));
}
