using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.Sounds;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedHumBehaviour(ITestOutputHelper output) : HumBehaviour(PitchMethod.Fused, output);

public sealed class FusedLiteHumBehaviour(ITestOutputHelper output) : HumBehaviour(PitchMethod.FusedLite, output);

/// <summary>The mains are not a voice, and do not hide one.</summary>
public abstract class HumBehaviour(PitchMethod method, ITestOutputHelper output)
    : SweptBehaviour(new() { Method = method }, output)
{
    [Fact]
    public void ThePausesAreUnvoiced() => AssertRows(60, 0.5, random =>
    {
        LabelledAudio talk = LabelledAudio.Join(random.Phrases(2), LabelledAudio.Silence(2));
        return Track(WithHum(random, InARoom(talk))).Between(2.1, 3.95).Select(row => !row.Voiced);
    });

    [Fact]
    public void APauseOfAMinuteIsUnvoiced() => AssertRows(12, 0.5, random =>
    {
        LabelledAudio talk = LabelledAudio.Join(random.Phrases(3), LabelledAudio.Silence(60));
        return Track(WithHum(random, InARoom(talk))).Between(3.1, 62.9).Select(row => !row.Voiced);
    });

    [Fact]
    public void SpeechIsTracked() => AssertRows(40, 10, random =>
    {
        LabelledAudio talk = random.Phrases(3);
        return Track(WithHum(random, InARoom(talk))).Finding(talk);
    });

    [FactNeeding(Needs.Corpus)]
    public void ARecordingsUnvoicedFramesStaySo() => AssertRows(12, 3, random =>
    {
        string[] paths = [.. Directory.GetFiles(Path.Combine(Repository.Corpus, "dev"), "*.wav").Order()];
        float[] speech = AudioFile.ReadAll(random.Pick(paths));
        return Track(speech).Zip(Track(WithHum(random, speech)))
            .Where(rows => !rows.First.Voiced).Select(rows => !rows.Second.Voiced);
    });

    [Fact]
    public void AloneItIsUnvoicedWithinHalfASecond() => AssertRows(100, 0.5, random =>
    {
        double start = random.Pick([0, 1]);
        TrackRow[] track = Track(Captured([.. Pause(start), .. AtLevel(random.Hum(3), random.Uniform(-50, -20))]));
        return track.Between(start + 0.5, start + 2.9).Select(row => !row.Voiced);
    });

    private static float[] WithHum(SeededRandom random, float[] speech) =>
        Signal.Mix(speech, random.Hum(Math.Ceiling((double)speech.Length / Signal.RateHz)), random.Uniform(20, 35));
}
