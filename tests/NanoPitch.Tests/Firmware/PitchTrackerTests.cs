using NanoPitch.Desktop;
using NanoPitch.Native;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Firmware;

public sealed class PitchTrackerTests
{
    private static readonly byte[] Speech = Pcm.ToInt16(Glide.Samples.AsSpan(0, 8000));

    private readonly FrameLog _log = new();

    public static TheoryData<string, Action<PitchSettings>> BadSettings => new()
    {
        { "method", settings => settings.Method = (PitchMethod)99 },
        { "sample rate", settings => settings.SampleRateHz = 44_100 },
        { "slots", settings => settings.SlotBits = 8 },
        { "slots", settings => settings.Slot = 1 },
        { "pitch range", settings => settings.MinHz = 500 },
        { "options", settings => settings.Options = PitchOptions.NoPhase | PitchOptions.PhaseOnly },
        { "threshold", settings => settings.Threshold = float.NaN },
        { "hysteresis", settings => settings.Hysteresis = -0.1f },
        { "voicing mode", settings => settings.Voicing = (VoicingMode)9 },
    };

    [Theory]
    [MemberData(nameof(BadSettings), DisableDiscoveryEnumeration = true)]
    public void ABadSettingIsNamed(string cause, Action<PitchSettings> spoil)
    {
        var settings = new PitchSettings();
        spoil(settings);

        Assert.Contains(
            cause, Assert.Throws<ArgumentException>(() => new PitchTracker(settings, _log)).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, -1)]
    [InlineData(4, 5)]
    [InlineData(int.MaxValue, int.MaxValue)]
    public void AWriteOutsideTheArrayIsRefused(int offset, int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(
            () => new PitchTracker(new PitchSettings(), _log).Write(new byte[8], offset, count));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    [InlineData(159, 1)]
    [InlineData(160, 2)]
    [InlineData(16_000, 101)]
    public void FramesRunFromTimeZeroToTheEnd(int bytes, int frames)
    {
        var tracker = new PitchTracker(new PitchSettings(), _log);
        tracker.Write(Speech, 0, bytes);
        tracker.Flush();

        Assert.Equal(Enumerable.Range(0, frames), _log.Frames.Select(frame => (int)frame.Index));
    }

    [Theory]
    [InlineData(8000, 16, 1)]
    [InlineData(8000, 24, 2)]
    [InlineData(16_000, 32, 2)]
    public void NeitherTheSizeOfReadsNorEarlierAudioChangesAnything(int rateHz, int slotBits, int slotCount)
    {
        var tracker = new PitchTracker(
            new PitchSettings { SampleRateHz = rateHz, SlotBits = slotBits, SlotCount = slotCount }, _log);
        tracker.Write(Speech, 0, Speech.Length);
        tracker.Flush();
        var whole = _log.Frames.ToArray();

        var random = new Random(1);
        foreach (int longestRead in (int[])[1, 7, 500, 5000])
        {
            _log.Frames.Clear();
            for (int at = 0, count; at < Speech.Length; at += count)
            {
                count = Math.Min(random.Next(longestRead + 1), Speech.Length - at);
                tracker.Write(Speech, at, count);
            }

            tracker.Flush();
            Assert.Equal(whole, _log.Frames);
        }
    }

    [Fact]
    public void TheTailIsTheLastSampleHeld()
    {
        const int Bytes = 4022;
        byte[] held =
            [.. Speech[..Bytes], .. Enumerable.Repeat(Speech[(Bytes - 2)..Bytes], 800).SelectMany(sample => sample)];
        var tracker = new PitchTracker(new PitchSettings(), _log);
        tracker.Write(Speech, 0, Bytes);
        tracker.Flush();
        int flushed = _log.Frames.Count;
        tracker.Write(held, 0, held.Length);

        Assert.Equal(_log.Frames[..flushed], _log.Frames[flushed..(2 * flushed)]);
    }

    [Theory]
    [InlineData(VoicingMode.Calibrated)]
    [InlineData(VoicingMode.FiveStep)]
    public void LevelAndClippingBelongToTheFramesOwnMoment(VoicingMode voicing)
    {
        float[] samples = new float[8000];
        for (int n = 4000; n < 4080; n++)
        {
            samples[n] = n % 2 == 0 ? 1 : -1;
        }

        var tracker = new PitchTracker(new PitchSettings { Voicing = voicing }, _log);
        tracker.Write(Pcm.ToInt16(samples), 0, 16_000);

        var loud = Assert.Single(_log.Frames, frame => frame.Clipped);
        Assert.Equal(50, loud.Index);
        Assert.InRange(loud.LevelDb, -0.5, 0.5);
        Assert.Equal(-128, _log.Frames[49].LevelDb);
        Assert.Equal(100 - (tracker.DelayMilliseconds / 10), _log.Frames[^1].Index);
    }

    [Theory]
    [InlineData(2000, 1, VoicingMode.Calibrated, 4)]
    [InlineData(2011, 777, VoicingMode.Calibrated, 4)]
    [InlineData(2079, 1601, VoicingMode.FiveStep, 9)]
    public void AfterAGapFramesKeepTheirTimesAndAreFlagged(
        int gapStart, int lostSamples, VoicingMode voicing, int flagged)
    {
        var settings = new PitchSettings { Voicing = voicing };
        var tracker = new PitchTracker(settings, _log);
        int resumed = gapStart + lostSamples;
        tracker.Write(Speech, 0, 2 * gapStart);
        tracker.Skip(lostSamples);
        tracker.Write(Speech, 2 * resumed, Speech.Length - (2 * resumed));
        tracker.Flush();

        int firstAfter = (resumed + 79) / 80;
        Assert.Equal(Enumerable.Range(firstAfter, flagged), _log.Frames.Where(frame => frame.Gap)
            .Select(frame => (int)frame.Index));
        Assert.Equal(100, _log.Frames[^1].Index);

        var fresh = new FrameLog();
        new PitchTracker(settings, fresh).Write(Speech, firstAfter * 160, Speech.Length - (firstAfter * 160));
        Assert.Equal(
            fresh.Frames.Select(frame => (frame.Index + firstAfter, frame.Hz)),
            _log.Frames.Where(frame => frame.Index >= firstAfter).Take(fresh.Frames.Count)
                .Select(frame => (frame.Index, frame.Hz)));
    }

    [Theory]
    [InlineData(0.5f, 0.1f, "0.49 0.5 0.41 0.39 0.49 0.6", "011001")]
    [InlineData(0.5f, 0f, "0.49 0.5 0.49", "010")]
    [InlineData(0.04f, 0.1f, "0.05 0.03 0.01", "110")]
    [InlineData(0f, 0.1f, "0 0", "11")]
    [InlineData(1f, 0.1f, "0.99999", "0")]
    public void VoicingBeginsAtTheThresholdAndEndsBelowIt(
        float threshold, float hysteresis, string confidences, string voicing)
    {
        var detector = new ScriptedDetector(Core.DelayHops((int)PitchMethod.Fused) - 1, confidences);
        var tracker =
            new PitchTracker(new PitchSettings { Threshold = threshold, Hysteresis = hysteresis }, _log, detector);
        tracker.Write(Speech, 0, 160 * detector.Hops);

        Assert.Equal(voicing, string.Concat(_log.Frames.Select(frame => frame.Voiced ? '1' : '0')));
    }

    [Fact]
    public void ARefusedChangeChangesNothing()
    {
        var tracker = new PitchTracker(new PitchSettings(), _log);
        tracker.SetRange(300, 400);
        tracker.SetThreshold(0);
        Assert.Throws<ArgumentException>(() => tracker.SetRange(40, 200));
        Assert.Throws<ArgumentException>(() => tracker.SetThreshold(1.5f));
        tracker.Write(Speech, 0, Speech.Length);

        Assert.All(_log.Frames, frame => Assert.True(frame is { Voiced: true, Hz: >= 300 and <= 400 }));
    }

    private sealed class ScriptedDetector(int hopsBeforeFirstFrame, string confidences) : IVoicingDetector
    {
        private readonly Queue<int> _script = new(
        [
            .. new int[hopsBeforeFirstFrame],
            .. confidences.Split(' ')
            .Select(text => (int)(double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) * 32768)),
        ]);

        public int Hops => _script.Count;

        public int DelayHops => 0;

        public int ProbabilityQ15(int[] analysis) => _script.Dequeue();

        public void Reset()
        {
        }
    }
}
