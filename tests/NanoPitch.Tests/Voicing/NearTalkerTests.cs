using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Voicing;

public class NearTalkerTests
{
    private const double WearerDbfs = -30, BystanderDbfs = -54;

    private static readonly float[] Wearer = AtLevel(Speech(130).Samples, WearerDbfs);
    private static readonly float[] Bystander = AtLevel(Speech(210).Samples, BystanderDbfs);

    public static TheoryData<PitchMethod> Methods => [.. Enum.GetValues<PitchMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheWearerIsKeptAndABystanderIsNot(PitchMethod method)
    {
        float[] sound = Captured([.. Wearer, .. Bystander, .. Wearer]);
        Assert.InRange(ShareKept(sound, 0, 10, method), 0.9, 1);
        Assert.InRange(ShareKept(sound, 10.3, 19.9, method), 0, 0.02);
        Assert.InRange(ShareKept(sound, 20, 30, method), 0.9, 1);
    }

    [Fact]
    public void OnlyTheDecisionsChange()
    {
        float[] sound = Captured([.. Wearer, .. Bystander]);
        Assert.Equal(
            AudioTracker.Track(sound, new()).Select(Undecided),
            AudioTracker.Track(sound, new() { NearTalker = true }).Select(Undecided));

        static TrackRow Undecided(TrackRow row) => row with { Voiced = false, Speech = false };
    }

    [Theory]
    [InlineData(PitchMethod.Fused)]
    [InlineData(PitchMethod.Complex)]
    public void KnocksOrOneShoutDoNotShutTheWearerOut(PitchMethod method)
    {
        Dictionary<string, float[]> loudSounds = new()
        {
            ["knocks"] = [.. Knock(), .. Pause(3), .. Knock(), .. Pause(3), .. Knock()],
            ["shout"] = Vowel(260, 1.5, -12),
        };
        float[] soft = AtLevel(Wearer, -42);
        double undisturbed = ShareKept(Captured([.. soft, .. soft]), 10, 20, method);
        ForEach(
            from name in loudSounds.Keys from first in (bool[])[false, true] select (Name: name, First: first), one =>
        {
            float[] before = [.. one.First ? Pause(1) : soft, .. loudSounds[one.Name], .. Pause(0.3)];
            double start = (double)before.Length / Signal.RateHz;
            Assert.InRange(ShareKept(Captured([.. before, .. soft]), start, start + 10, method), undisturbed - 0.05, 1);
        });
    }

    [Fact]
    public void ItLetsGoOfAWearerWhoHasLeft()
    {
        float[] sound = Captured([.. Wearer, .. Bystander, .. Bystander, .. Bystander, .. Bystander]);
        Assert.InRange(ShareKept(sound, 10.3, 20, PitchMethod.Fused), 0, 0.02);
        Assert.InRange(ShareKept(sound, 32, 50, PitchMethod.Fused), 0.95, 1);
    }

    /// <summary>Of the frames that are voiced without the gate.</summary>
    private static double ShareKept(float[] sound, double fromSeconds, double toSeconds, PitchMethod method)
    {
        int Voiced(bool nearTalker) => AudioTracker.Track(sound, new() { Method = method, NearTalker = nearTalker })
            .Between(fromSeconds, toSeconds).Count(row => row.Voiced);
        int ungated = Voiced(nearTalker: false);
        Assert.InRange(ungated, 100, int.MaxValue);
        return (double)Voiced(nearTalker: true) / ungated;
    }
}
