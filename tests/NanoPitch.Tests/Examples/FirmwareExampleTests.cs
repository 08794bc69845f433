using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Tests.Audio;

namespace NanoPitch.Tests.Examples;

public class FirmwareExampleTests
{
    [Fact]
    public void TheMeterFollowsAVoiceAndItsEnd()
    {
        var meter = new PitchMeter();
        float[] sound = TestAudio.Glide();
        meter.Hear(Pcm.ToInt16(sound.AsSpan(..4000)));
        Assert.InRange(meter.PitchHz, TestAudio.GlideHz(0.44), TestAudio.GlideHz(0.5));
        meter.Hear(Pcm.ToInt16(sound.AsSpan(4000..)));
        Assert.Equal(0, meter.PitchHz);
    }

    [Theory]
    [InlineData("PitchMeter.cs", "packages.md")]
    [InlineData("PitchLight.cs", "device.md")]
    [InlineData("TalkLight.cs", "../README.md")]
    public void TheManualShowsTheExampleAsItIs(string example, string page) => Assert.Contains(
        File.ReadAllText(Repository.PathOf("examples", "firmware", example)),
        File.ReadAllText(Repository.PathOf("docs", page)));
}
