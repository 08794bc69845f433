using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedBehaviour() : FusedFamilyBehaviour(PitchMethod.Fused);

public sealed class FusedLiteBehaviour() : FusedFamilyBehaviour(PitchMethod.FusedLite);

/// <summary>What the fused estimators must do besides.</summary>
public abstract class FusedFamilyBehaviour(PitchMethod method) : DefaultBehaviour(method)
{
    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void HumLeavesThePausesUnvoiced(double mainsHz)
    {
        LabelledAudio pause = LabelledAudio.Silence(2);
        Dictionary<string, double[]> hums = new()
        {
            ["sine"] = [1],
            ["transformer"] = [1, 0, 0.5, 0, 0.3, 0, 0.15],
            ["rectifier"] = [0.3, 1, 0.1, 0.4, 0.05, 0.2],
            ["buzz"] = Tones.Sawtooth()[..20],
        };
        ForEach(from hum in hums.Keys from hz in (double[])[110.0, 220] select (Hum: hum, Hz: hz), one =>
        {
            LabelledAudio phrase = Voices.Speech(new((long)one.Hz), 3, new(one.Hz));
            LabelledAudio speech = LabelledAudio.Join(phrase, pause, phrase, pause);
            float[] hum = Tones.Harmonic(new(11), 10, _ => mainsHz, hums[one.Hum]).Samples;
            TrackRow[] track = Track(Signal.Mix(InARoom(speech), hum, 25));
            Every([.. track.Between(3.1, 4.95), .. track.Between(8.1, 10)], row => !row.Voiced, "unvoiced");

            TrackRow[] spoken = [.. track.Where(row => speech.TrueHz(row) > 0)];
            Assert.InRange(
                spoken.Count(row => row.IsVoicedNear(speech.TrueHz(row), 100)), 0.8 * spoken.Length, spoken.Length);
        });
    }

    [Theory]
    [InlineData(100, 250)]
    [InlineData(250, 100)]
    public void AChangeOfTalkerIsFollowedWithin100Milliseconds(double firstHz, double secondHz) =>
        ForEach(from seed in Enumerable.Range(1, 4)
                from telephone in (bool[])[false, true]
                select (Seed: seed, Telephone: telephone), one =>
            {
                SeededRandom random = new(one.Seed);
                LabelledAudio talk = LabelledAudio.Join(
                    Voices.Speech(random, 4.5, new(firstHz)),
                    Voices.HeldVowel(random, 0.5, new(firstHz)),
                    Voices.HeldVowel(random, 1, new(secondHz)));
                TrackRow[] track = Track(one.Telephone ? Channel.TelephoneBand(InARoom(talk)) : InARoom(talk));
                Every(track.Between(4.7, 4.9), row => row.IsVoicedNear(firstHz, 100), "at the first talker's pitch");
                Every(track.Between(5.1, 5.9), row => row.IsVoicedNear(secondHz, 100), "at the second talker's pitch");
            });
}
