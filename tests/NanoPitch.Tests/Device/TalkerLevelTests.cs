using System.Globalization;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.Sounds;

namespace NanoPitch.Tests.Device;

public sealed class TalkerLevelTests(ITestOutputHelper output)
{
    private static readonly float[] Wearer = AtLevel(Speech(130).Samples, -35);

    [Theory]
    [InlineData(PitchMethod.Fused)]
    [InlineData(PitchMethod.Complex)]
    public void NeitherLoudSpeechNorAWaitMovesAGivenLevel(PitchMethod method)
    {
        float[] loud = AtLevel(Speech(300).Samples[..40_000], -12), bystander = AtLevel(Speech(210).Samples, -55);
        float[] sound = Captured([.. loud, .. Wearer, .. Pause(30), .. bystander, .. bystander, .. Wearer]);
        var choice = new TrackerChoice { Method = method };
        TrackRow[] ungated = AudioTracker.Track(sound, choice);
        TrackRow[] gated = AudioTracker.Track(sound, choice.With(SettingKey.TalkerLevelDb, MeanLevel(Wearer)));

        Assert.InRange(ShareKept(gated[500..1500], ungated[500..1500]), 0.95, 1);
        Assert.InRange(ShareKept(gated[4500..6490], ungated[4500..6490]), 0, 0.04);
        Assert.InRange(ShareKept(gated[6500..], ungated[6500..]), 0.95, 1);
    }

    /// <summary>Each talker is the wearer, and then a bystander whose mean level is 20 dB lower.</summary>
    [TheoryNeeding(Needs.Corpus)]
    [InlineData("train")]
    [InlineData("dev")]
    public void RecordedWearersAreKeptAndBystandersAreNot(string part)
    {
        (double Wearer, double Bystander)[] shares =
        [
            .. Directory.GetFiles(Path.Combine(Repository.Corpus, part), "*.wav").Order().Take(12).AsParallel()
                .Select(path =>
                {
                    float[] speech = AtLevel(AudioFile.ReadAll(path), -26);
                    TrackRow[] ungated = AudioTracker.Track(speech, new());
                    float levelDb = MeanLevel(speech);
                    double Kept(float givenDb) => ShareKept(
                        AudioTracker.Track(speech, new TrackerChoice().With(SettingKey.TalkerLevelDb, givenDb)),
                        ungated);
                    return (Kept(levelDb), Kept(levelDb + 20));
                }),
        ];

        output.WriteLine(string.Join('\n', shares.Select(share => $"{share.Wearer:P1} {share.Bystander:P1}")));
        output.WriteLine(
            $"mean {shares.Average(share => share.Wearer):P1} {shares.Average(share => share.Bystander):P1}");
        Assert.InRange(shares.Average(share => share.Wearer), 0.96, 1);
        Assert.All(shares, share => Assert.InRange(share.Bystander, 0, 0.04));
    }

    [Fact]
    public void ABoardMeasuresItAsTheToolDoes()
    {
        using TempFolder folder = new();
        float[] sound = Captured(Wearer);
        using (var wav = new WavWriter(folder.PathOf("wearer.wav")))
        {
            wav.Write(Pcm.ToInt16(sound));
        }

        string printed = Tool.Run("measure-talker", folder.PathOf("wearer.wav")).Succeeded().Output.Trim();
        Rig rig = new Rig("esp32", audio: sound).At(0, sim => sim.Uart.Type("measure-talker\n")).Run();

        Assert.Equal(MeanLevel(sound), float.Parse(printed, CultureInfo.InvariantCulture), 0.06);
        Assert.Equal(MeanLevel(sound), rig.Device.Settings.TalkerLevelDb, 1.5);
        Assert.Equal(
            [true, false], rig.Uart.Statuses[1..].Select(status => status.Details!.IsMeasuringTalker).Distinct());
        Assert.Contains(",1\n", Tool.Run("track", folder.PathOf("wearer.wav"), "--talker-level", printed).Output);
        Assert.DoesNotContain(",1\n", Tool.Run("track", folder.PathOf("wearer.wav"), "--talker-level", "-10").Output);
        Tool.Run("track", folder.PathOf("wearer.wav"), "--talker-level", "30").FailedWith("from -90 to -1");
    }

    [Fact]
    public void AWrongLevelDoesNotKeepItFromBeingMeasured()
    {
        var device = new PitchDevice(new PitchSettings { TalkerLevelDb = -5 });
        device.MeasureTalkerLevel();
        new Playback(Captured(Wearer)).Into(device);

        Assert.Equal(MeanLevel(Wearer), device.Settings.TalkerLevelDb, 1.5);
    }

    [Fact]
    public void WithNoSpeechButTheLoudspeakersMeasuringFailsAndTheLevelStays()
    {
        var device = new PitchDevice(new PitchSettings { TalkerLevelDb = -30 }) { SpeakerActive = true };
        List<string> failures = [];
        device.Failed += (subject, failure) => failures.Add($"{subject}: {failure.Message}");
        device.MeasureTalkerLevel();
        new Playback([.. Wearer, .. Wearer, .. Wearer]).Into(device);

        Assert.Equal(["measuring the talker: There was too little speech in 20 seconds."], failures);
        Assert.Equal((-30, false), (device.Settings.TalkerLevelDb, device.Status.IsMeasuringTalker));
        Tool.Run(new MemoryStream(new byte[32_000]), "measure-talker", "-", "--rate", "8000")
            .FailedWith("only 0 ms of voice");
    }

    [Theory]
    [InlineData(false, 0, 0)]
    [InlineData(true, 300, 1000)]
    public void TheLearningGateCanBeMadeToForgetALoudVoice(bool forgets, int fewestVoiced, int mostVoiced)
    {
        float[] sound = Captured([.. AtLevel(Speech(300).Samples[..40_000], -10), .. Pause(1), .. Wearer]);
        StreamLog uart = new Rig("stm32", board => board.Pitch.NearTalker = true, sound)
            .At(5.5, sim => sim.Uart.Type(forgets ? "forget-talker\n" : "")).Run().Uart;

        Assert.InRange(uart.Frames[600..].Count(frame => frame.Row.Voiced), fewestVoiced, mostVoiced);
    }

    private static float MeanLevel(float[] speech) => new Playback(speech).Into(new PitchDevice(new PitchSettings()))
        .Frames.Where(frame => frame.Voiced).Average(frame => frame.LevelDb);

    private static double ShareKept(TrackRow[] gated, TrackRow[] ungated) =>
        (double)gated.Count(row => row.Voiced) / ungated.Count(row => row.Voiced);
}
