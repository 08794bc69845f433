using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>The true pitch of a recording at rising times: 0 where unvoiced, NaN where unknown.</summary>
internal sealed record PitchReference(double[] TimesSeconds, double[] PitchHz)
{
    public IEnumerable<ReferenceFrame> Frames => TimesSeconds.Zip(PitchHz, (time, hz) => new ReferenceFrame(time, hz));

    public static PitchReference Regular(IEnumerable<double> pitchHz, double stepSeconds, double firstSeconds = 0) =>
        Of(ReferenceFrame.Regular(pitchHz, stepSeconds, firstSeconds));

    public static PitchReference Of(IEnumerable<ReferenceFrame> frames)
    {
        ReferenceFrame[] all = [.. frames];
        return new(Array.ConvertAll(all, frame => frame.TimeSeconds), Array.ConvertAll(all, frame => frame.PitchHz));
    }

    public static PitchReference Of(LabelledAudio audio) =>
        Regular(audio.PitchHz.Select(hz => (double)hz), Signal.HopSeconds);

    /// <summary>As a track to draw, in which frames without a reference are unvoiced.</summary>
    public IEnumerable<TrackRow> ToRows() => Frames.Select(frame => frame.Row);

    public double NearestHz(double seconds) => PitchHz[TimeAxis.Nearest(TimesSeconds, seconds)];
}
