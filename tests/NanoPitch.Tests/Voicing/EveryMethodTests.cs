using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Voicing;

/// <summary>Each method with each detector, through the firmware's tracker.</summary>
public class EveryMethodTests
{
    public static TheoryData<PitchMethod, VoicingMode> Choices { get; } = AllChoices();

    [Theory]
    [MemberData(nameof(Choices))]
    public void ItTracksSpeechAndLeavesSilenceUnvoiced(PitchMethod method, VoicingMode voicing)
    {
        LabelledAudio speech = LabelledAudio.Join(LabelledAudio.Silence(1), Voices.Speech(new(1), 5, new(140)));
        TrackerChoice choice = new() { Method = method, Voicing = voicing };
        float[] inARoom = Signal.Mix(speech.Samples, Noises.White(new(2), speech.Samples.Length), 40);
        Assert.InRange(Score.Of(PitchReference.Of(speech), AudioTracker.Track(inARoom, choice)).FrameError, 0, 20);
        Every(AudioTracker.Track(new float[Signal.RateHz], choice), row => !row.Voiced, "unvoiced");
    }

    /// <summary>The glide climbs 1 Hz a hop, so a delay left in shows as an offset of as many hertz.</summary>
    [Theory]
    [MemberData(nameof(Choices))]
    public void RowsDescribeTheirOwnMoment(PitchMethod method, VoicingMode voicing)
    {
        LabelledAudio glide = Tones.Harmonic(new(3), 1, seconds => 130 + 100 * seconds, Tones.Sawtooth());
        TrackRow[] track = AudioTracker.Track(glide.Samples, new() { Method = method, Voicing = voicing });
        double[] errorsHz = [.. track.Between(0.1, 0.9).Select(row => row.FrequencyHz - glide.TrueHz(row)).Order()];
        Assert.InRange(errorsHz[errorsHz.Length / 2], -0.4, 0.4);
    }

    private static TheoryData<PitchMethod, VoicingMode> AllChoices()
    {
        TheoryData<PitchMethod, VoicingMode> choices = [];
        foreach (PitchMethod method in Enum.GetValues<PitchMethod>().Where(method => method >= PitchMethod.Complex))
        {
            choices.Add(method, VoicingMode.Calibrated);
            choices.Add(method, VoicingMode.FiveStep);
        }

        return choices;
    }
}
