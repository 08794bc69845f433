using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>The true pitch of a recording at rising times: 0 where unvoiced, NaN where unknown.</summary>
internal sealed record PitchReference(double[] TimesSeconds, double[] PitchHz)
{
    /// <summary>Whether the format lists voiced stretches only, so that it stops where the last one does.</summary>
    public bool UnvoicedAfterEnd { get; init; }

    public static PitchReference Regular(IEnumerable<double> pitchHz, double stepSeconds, double firstSeconds = 0)
    {
        double[] values = [.. pitchHz];
        return new([.. values.Select((_, frame) => firstSeconds + frame * stepSeconds)], values);
    }

    public static PitchReference Of(LabelledAudio audio) =>
        Regular(audio.PitchHz.Select(hz => (double)hz), Signal.HopSeconds);

    public PitchReference Shifted(double seconds) =>
        this with { TimesSeconds = [.. TimesSeconds.Select(time => time + seconds)] };

    /// <summary>Adds the unvoiced frames, 10 ms apart, that the format leaves out at the end of a recording.</summary>
    public PitchReference Covering(double seconds)
    {
        int added = UnvoicedAfterEnd ? Math.Max(0, (int)((seconds - TimesSeconds[^1]) / Signal.HopSeconds)) : 0;
        IEnumerable<double> times =
            Enumerable.Range(1, added).Select(hop => TimesSeconds[^1] + hop * Signal.HopSeconds);
        return new([.. TimesSeconds, .. times], [.. PitchHz, .. new double[added]]);
    }

    /// <summary>As a track to draw, in which frames without a reference are unvoiced.</summary>
    public IEnumerable<TrackRow> ToRows() =>
        TimesSeconds.Zip(PitchHz, (time, hz) => hz > 0 ? new TrackRow(time, hz, 1, true) : new(time, 0, 0, false));

    public double NearestHz(double seconds) => PitchHz[TimeAxis.Nearest(TimesSeconds, seconds)];
}
