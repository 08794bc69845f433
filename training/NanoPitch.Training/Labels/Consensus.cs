using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Training.Labels;

/// <summary>One label from three trackers' opinions of a frame of clean speech.</summary>
internal static class Consensus
{
    private const double AgreementShare = 0.06;
    private const double SureConfidence = 0.9;

    /// <summary>
    /// The confidence is half of fused's and a quarter for each peer that hears a voice. The pitch is the mean of those
    /// that agree, or fused's if it is sure and neither peer hears a voice; otherwise 0, for unknown.
    /// </summary>
    public static TrackRow Of(TrackRow fused, TrackRow praat, TrackRow rapt)
    {
        static bool Agree(TrackRow one, TrackRow other) =>
            other.Voiced && Math.Abs(one.FrequencyHz / other.FrequencyHz - 1) < AgreementShare;

        // The peers search beyond fused's range, where one alone has mostly found a formant or a hiss.
        bool peersAgree = praat.Voiced && Agree(praat, rapt);
        TrackRow[] peers =
            [.. new[] { praat, rapt }.Where(
                peer => peersAgree || peer is { Voiced: true, FrequencyHz: <= Voices.HighestHz })];
        TrackRow[] backers = [.. peers.Where(peer => Agree(fused, peer))];
        bool aboveRange = peersAgree && praat.FrequencyHz > Voices.HighestHz;
        double hz = aboveRange ? praat.FrequencyHz
            : backers.Length > 0 ? backers.Append(fused).Average(row => row.FrequencyHz)
            : peers.Length == 0 && fused.Confidence > SureConfidence ? fused.FrequencyHz
            : 0;
        double confidence = aboveRange ? 1 : fused.Confidence / 2 + peers.Length / 4.0;
        return new(fused.TimeSeconds, hz, confidence, confidence >= 0.5);
    }
}
