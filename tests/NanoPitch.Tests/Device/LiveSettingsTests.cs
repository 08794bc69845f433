using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Device;

public sealed class LiveSettingsTests
{
    [Fact]
    public void AProgramsChangeTakesEffectAndReachesEveryListener()
    {
        Rig rig = Rig.WithPhone().Run(device =>
        {
            device.AddOutput(FrameAction.At(100, () => device.Settings.SetRange(60, 120)));
            device.AddOutput(
                FrameAction.At(50, () => (device.Settings.Threshold, device.Settings.Hysteresis) = (1, 0)));
        });

        Assert.Equal([true, false], rig.Uart.Frames[50..52].Select(frame => frame.Row.Voiced));
        Assert.All(rig.Uart.Frames[110..], frame => Assert.InRange(frame.PitchMillihertz, 60_000, 120_000));
        Assert.All([rig.Uart, rig.Ble], link => Assert.InRange(
            link.Statuses.First(status => status is { MaxHz: 120, ThresholdThousandths: 1000 }).NextFrame, 100u, 130u));
    }

    [Fact]
    public void AProgramHearsOfEachChangeMadeOverTheWire()
    {
        List<(int, float, float, bool, int)> heard = [];
        string commands = "range 80 300\nrange 80 300\nrange 1 2\nhysteresis .1\ntalker-level -31.25\nnear-talker on\n"
            + "speaker-tail 350\n";
        Rig rig = new Rig("stm32").At(0.1, sim => sim.Uart.Type(commands)).Run(device =>
        {
            LiveSettings now = device.Settings;
            device.SettingsChanged += _ => heard.Add(
                (now.MaxHz, now.Hysteresis, now.TalkerLevelDb, now.NearTalker, now.SpeakerTailMilliseconds));
            device.SettingsChanged += _ => throw new IOException("A handler's fault.");
        });

        Assert.Equal(
            [
                (300, 0.05f, 0, false, 200), (300, 0.1f, 0, false, 200), (300, 0.1f, -31.25f, false, 200),
                (300, 0.1f, -31.25f, true, 200), (300, 0.1f, -31.25f, true, 350),
            ],
            heard);
        Assert.StartsWith(
            "hysteresis 0.1, near-talker on, talker-level -31.25, speaker-tail 350, ",
            rig.Uart.Statuses[^1].Details!.Settings, StringComparison.Ordinal);
        Assert.Equal(301, rig.Uart.Frames.Count);
    }

    [Fact]
    public void ABadValueIsRefusedByNameAndChangesNothing()
    {
        var device = new PitchDevice(new PitchSettings());
        device.SettingsChanged += _ => device.Stop();
        int[] before = [.. device.Settings.Steps];
        (string Name, Action Change)[] changes =
        [
            ("pitch range", () => device.Settings.SetRange(300, 300)),
            ("pitch range", () => device.Settings.SetRange(49, 300)),
            ("threshold", () => device.Settings.Threshold = float.NaN),
            ("hysteresis", () => device.Settings.Hysteresis = -0.1f),
            ("talker-level", () => device.Settings.TalkerLevelDb = 30),
            ("talker-level", () => _ = new PitchDevice(new PitchSettings { TalkerLevelDb = -91 })),
            ("speaker-tail", () => device.Settings.SpeakerTailMilliseconds = 5001),
            ("speech-threshold", () => device.Settings.SpeechThreshold = 1.1f),
            ("speech-release", () => device.Settings.SpeechReleaseThreshold = -0.1f),
            ("speech-hang", () => device.Settings.SpeechHangMilliseconds = -1),
        ];

        Assert.All(changes, change => Assert.Contains(
            change.Name, Assert.Throws<ArgumentException>(change.Change).Message, StringComparison.Ordinal));
        Assert.Equal(before, device.Settings.Steps);
        Assert.Equal(301, new Playback(Glide.Samples).Into(device).Frames.Count);
    }

    /// <summary>Boards store values by their place in the table, and in 16 bits.</summary>
    [Fact]
    public void EachRowOfTheTableIsThePropertyOfItsKeyAndFitsTheStore()
    {
        Setting[] table = PitchSettings.Table();

        Assert.Equal(Enum.GetValues<SettingKey>().Length, table.Length);
        Assert.All(Enum.GetValues<SettingKey>(), key =>
        {
            Setting row = table[(int)key];
            var device = new PitchDevice(new PitchSettings());
            float value = row.Kind == SettingKind.Switch ? 1 : row.Highest - (1f / row.StepsPerUnit);
            Assert.True(device.Settings.TrySet(key, value));
            Assert.All<object>([device.Settings, device.Settings.Current], holder => Assert.Equal(
                value, Convert.ToSingle(holder.GetType().GetProperty($"{key}")!.GetValue(holder), null)));
            Assert.All([row.Lowest, row.Highest], limit => Assert.InRange(row.ToSteps(limit), -32_768, 32_767));
        });
    }

    [Fact]
    public void AProgramCanChangeALinksMode()
    {
        var link = new ScriptedLink();
        var device = new PitchDevice(new PitchSettings());
        device.AddUart(link, 115_200, OutputMode.Binary);
        device.AddOutput(FrameAction.At(100, () => device.SetMode(link, OutputMode.Text)));
        device.Run(new Playback(Glide.Samples));

        Assert.Equal((101, 200), (link.Log.Frames.Count, link.Log.Lines.Count(line => line.Contains("pitch:"))));
        Assert.Throws<ArgumentException>(() => device.SetMode(link, OutputMode.Audio));
        Assert.Throws<ArgumentException>(() => device.SetMode(new ScriptedLink(), OutputMode.Text));
    }
}
