using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Boards;

/// <summary>What must hold for a stream from a board that hears the <see cref="Glide"/> and meets a fault.</summary>
internal static class GlideAssert
{
    public const double RecoverySeconds = 0.2;

    /// <summary>The glide moves this far in 24 ms, less than one of the ESP32's DMA blocks.</summary>
    public const double PitchTolerance = 0.01;

    public static bool LooksGood(ReceivedFrame frame) => frame.IsTrusted && frame.Has(FrameFlags.Voiced);

    /// <summary>
    /// The glide's own two ends are left out: there the window is half empty, with or without a fault.
    /// </summary>
    public static void AssertNoWrongFrameLooksGood(StreamLog log) => Assert.All(
        log.Frames.Where(frame => frame.IsTrusted && frame.Index is > 5 and < 295),
        frame => Assert.True(
            LooksGood(frame)
                && Math.Abs((frame.Row.FrequencyHz / Glide.HzAt(frame.Row.TimeSeconds)) - 1) < PitchTolerance,
            $"{frame.Row} should be {Glide.HzAt(frame.Row.TimeSeconds):0.0} Hz"));

    /// <param name="slipFrames">A driver that is opened again starts a new sample clock, placed by the time.</param>
    public static void AssertRecovers(StreamLog log, double faultEndSeconds, int slipFrames = 0)
    {
        AssertNoWrongFrameLooksGood(log);
        int first = log.Frames.FindIndex(frame => frame.Row.TimeSeconds >= faultEndSeconds && LooksGood(frame));
        Assert.InRange(log.ArrivalSeconds[first], faultEndSeconds, faultEndSeconds + RecoverySeconds);
        Assert.All(log.Frames[(first + 1)..], frame => Assert.True(frame is { IsTrusted: true, LostBefore: 0 }));
        Assert.InRange(log.Frames[^1].Index, 300 - slipFrames, 300 + slipFrames);
    }

    public static void AssertDropsAreCounted(StreamLog log, int atLeast)
    {
        BoardStatus last = log.Statuses[^1];
        Assert.Equal(last.NextFrame - log.Frames.Count(frame => frame.Index < last.NextFrame), last.DroppedFrames);
        Assert.True(last.DroppedFrames >= atLeast && last.Overruns == 0, $"{last}");
    }
}
