using System.Globalization;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Synthesis;
using NAudio.Wave;

namespace NanoPitch.Tests.Desktop;

public sealed class SampleTrackerTests : IDisposable
{
    private static readonly float[] Speech = Voices.Speech(new(3), 2, new(150)).Samples;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(8000)]
    [InlineData(11_025)]
    [InlineData(16_000)]
    [InlineData(44_100)]
    [InlineData(192_000)]
    public void FloatsAndShortsInAnyChunksGiveTheToolsFrames(int rateHz)
    {
        short[] shorts = Array.ConvertAll(Resampler.Convert(Speech, 8000, rateHz), Pcm.ToInt16);
        float[] floats = Array.ConvertAll(shorts, sample => sample / 32768f);
        using (WaveFileWriter writer = new(_folder.PathOf("speech.wav"), new(rateHz, 16, 1)))
        {
            writer.WriteSamples(shorts, 0, shorts.Length);
        }

        string[] expected = Tool.Run("track", _folder.PathOf("speech.wav"), "--keep-unvoiced", "--speech")
            .Succeeded().Output.ReplaceLineEndings("\n").TrimEnd().Split('\n')[1..];
        List<double[]> rows = [];
        SampleTracker tracker = new(rateHz, frame => rows.Add(
        [
            frame.Index / 100.0, frame.FrequencyHz, frame.Confidence, frame.IsVoiced ? 1 : 0, frame.SpeechConfidence,
            frame.IsSpeech ? 1 : 0,
        ]));
        SeededRandom random = new(rateHz);
        foreach (int longestChunk in (int[])[1, 100, 10_000, 1_000_000])
        {
            rows.Clear();
            for (int at = 0, count; at < shorts.Length; at += count)
            {
                count = Math.Min(random.Integer(0, longestChunk), shorts.Length - at);
                if (random.Chance(0.5))
                {
                    tracker.Write(shorts.AsSpan(at, count));
                }
                else
                {
                    tracker.Write(floats.AsSpan(at, count));
                }
            }

            tracker.Flush();
            Assert.Equal(expected.Length, rows.Count);
            Assert.Contains(rows, row => row[^1] == 1);

            // The tool prints hundredths of a hertz and thousandths of a probability.
            Assert.All(expected.Zip(rows), pair => Assert.All(pair.First.Split(',').Index(), cell => Assert.Equal(
                double.Parse(cell.Item, CultureInfo.InvariantCulture), pair.Second[cell.Index],
                cell.Index == 1 ? 0.0051 : 0.00051)));
        }
    }

    [Fact]
    public void ItTakesSettingsWithoutChangingThemAndTellsOfTalks()
    {
        PitchSettings settings = new() { MinHz = 200, SlotCount = 2, Slot = 1 };
        List<float> pitchesHz = [];
        SampleTracker tracker = new(8000, frame => pitchesHz.Add(frame.FrequencyHz), settings);
        int talks = 0;
        tracker.Tracker.TalkEnded += _ => talks++;
        tracker.Write(Speech);
        tracker.Flush();

        Assert.InRange(pitchesHz.Min(), 200, 500);
        Assert.Equal((201, 16, 2), (pitchesHz.Count, settings.SlotBits, settings.SlotCount));
        Assert.InRange(talks, 1, 3);
    }

    [Fact]
    public void ASampleThatIsNoNumberIsRefusedAndNoneOfItsChunkIsTaken()
    {
        int frames = 0;
        SampleTracker tracker = new(48_000, _ => frames++);
        ArgumentException refusal = Assert.Throws<ArgumentException>(() => tracker.Write([.. Speech, float.NaN]));
        tracker.Flush();

        Assert.Contains("Sample 16000 is NaN", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(0, frames);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(48)]
    [InlineData(int.MaxValue)]
    public void ARateThatIsNoneIsRefused(int rateHz) => Assert.Contains(
        "sample rate must be",
        Assert.Throws<ArgumentOutOfRangeException>(() => new SampleTracker(rateHz, _ => { })).Message,
        StringComparison.Ordinal);

    [Fact]
    public void ATestCanMakeAFrame()
    {
        PitchFrame frame = new(7, 220.5f, true, true, 0.75f, 1, -12.5f, true, true, hasSignal: false);
        PitchFrame plain = new(0, 0);

        Assert.Equal(
            (7L, 220.5f, 0.75f, 1f, -12.5f),
            (frame.Index, frame.FrequencyHz, frame.Confidence, frame.SpeechConfidence, frame.LevelDb));
        Assert.True(frame is { IsVoiced: true, IsSpeech: true, IsClipped: true, FollowsGap: true, HasSignal: false });
        Assert.False(plain.IsVoiced || plain.IsSpeech || plain.IsClipped || plain.FollowsGap || !plain.HasSignal);
        Assert.Throws<ArgumentOutOfRangeException>("frequencyHz", () => new PitchFrame(0, float.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("confidence", () => new PitchFrame(0, 100, confidence: 95));
    }
}
