using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>What happens to samples between the decoder and the tracker.</summary>
public class SampleTests
{
    private static readonly float[] Sound = Glide();

    [Theory]
    [InlineData(1f, 0f)]
    [InlineData(0f, 1f)]
    [InlineData(1f, -1f)]
    [InlineData(1f, 1f)]
    [InlineData(0f, 0f, 1f, -1f, 0f, -1f, 1f, 0f)]
    public void SilentOrInvertedChannelsLeaveTheSoundAsItIs(params float[] gains) =>
        Assert.Equal(Sound, Read(
            Wav([.. Sound.SelectMany(x => gains.Select(gain => gain * x))], channels: gains.Length)).Samples);

    [Fact]
    public void AnInvertedChannelIsFoundUnderNoiseAndAnOffset()
    {
        var random = new Random(1);
        float[] stereo =
            [.. Sound.SelectMany(x => new[] { x + 0.2f, 0.2f - x }).Select(
                x => x + (0.002f * (random.NextSingle() - 0.5f)))];
        Assert.True(SnrDb(Sound[1700..], Read(Wav(stereo, channels: 2)).Samples[1700..]) > 40);
    }

    [Fact]
    public void TalkersOnSeparateChannelsAreBothKept()
    {
        float[] stereo = [.. Sound.SelectMany(x => new[] { x, 0 }), .. Sound.SelectMany(x => new[] { 0, x })];
        Assert.Equal([.. Sound, .. Sound.Select(x => x / 2)], Read(Wav(stereo, channels: 2)).Samples);
    }

    [Fact]
    public void AChannelCanBeChosen()
    {
        byte[] file = Wav([.. Sound.SelectMany((x, i) => new[] { Sound[^(i + 1)], x })], channels: 2);
        Assert.Equal(Sound, Read(file, new(Channel: 2)).Samples);
        Assert.Contains("no channel 3", Assert.Throws<InvalidDataException>(() => Read(file, new(Channel: 3))).Message);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.NegativeInfinity)]
    [InlineData(1e30f)]
    public void InvalidSamplesBecomeSilenceAndSpareTheRest(float invalid)
    {
        (float[] samples, string[] warnings) = Read(FloatWav([.. Sound[..3000], invalid, invalid, .. Sound[3002..]]));
        Assert.Equal([.. Sound[..3000], 0, 0, .. Sound[3002..]], samples);
        Assert.Contains("2 NaN", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(32768)]
    public void FloatsBeyondFullScaleAreTurnedDownNotClipped(float gain)
    {
        (float[] samples, string[] warnings) = Read(FloatWav([.. Sound.Select(x => gain * x)]));
        Assert.Equal(Sound.Select(x => 2 * x), samples);
        Assert.Empty(warnings);
    }

    [Fact]
    public void OneWildFloatIsClippedAndLeavesTheLevelAlone()
    {
        (float[] samples, string[] warnings) = Read(FloatWav([1e6f, .. Sound]));
        Assert.Equal([1, .. Sound], samples);
        Assert.Contains("clipped", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(8000, 16000)]
    [InlineData(8012, 8000)]
    [InlineData(11025, 8000)]
    [InlineData(44100, 8000)]
    [InlineData(191999, 8000)]
    public void ResamplingKeepsTheBandAndItsTiming(int fromHz, int toHz)
    {
        foreach (int toneHz in (int[])[50, 1000, 3600])
        {
            float[] output = Resampler.Convert(Tone(toneHz, fromHz), fromHz, toHz);
            Assert.InRange(output.Length, toHz / 4 - 1, toHz / 4);
            Assert.InRange(SnrDb(Tone(toneHz, toHz)[200..^200], output[200..]), 70, 200);
        }
    }

    [Theory]
    [InlineData(11025)]
    [InlineData(48000)]
    [InlineData(192000)]
    public void NothingAboveFourKilohertzAliases(int fromHz)
    {
        for (double toneHz = 4000; toneHz < fromHz / 2; toneHz *= 1.07)
        {
            Assert.InRange(Resampler.Convert(Tone(toneHz, fromHz), fromHz, 8000)[100..^100].Max(Math.Abs), 0, 1e-4);
        }
    }

    [Fact]
    public void AnOffsetMakesNoClickAtEitherEnd() =>
        Assert.All(Resampler.Convert([.. Enumerable.Repeat(0.5f, 4410)], 44100, 8000), x => Assert.Equal(0.5, x, 1e-5));

    [Theory]
    [InlineData(1)]
    [InlineData(1763)]
    public void TheSizeOfReadsChangesNothing(int bytesPerRead)
    {
        byte[] file = Wav([.. Glide(22050).SelectMany((x, i) => new[] { x, i < 9000 ? x : -x })], 22050, channels: 2);
        Assert.Equal(Read(file).Samples, Read(new Pipe(file, bytesPerRead)).Samples);
    }

    [Fact]
    public void AWrittenWavIsReadableBeforeItIsClosed()
    {
        using var folder = new TempFolder();
        using var writer = new WavWriter(folder.PathOf("a.wav"));
        writer.Write(Pcm.ToInt16(Sound));
        Assert.Equal(Sound, AudioFile.ReadAll(folder.PathOf("a.wav"), warn: Assert.Fail));
    }

    private static float[] Tone(double toneHz, int rateHz) =>
        [.. Enumerable.Range(0, rateHz / 4).Select(n => (float)Math.Sin((2 * Math.PI * toneHz * n / rateHz) + 1))];
}
