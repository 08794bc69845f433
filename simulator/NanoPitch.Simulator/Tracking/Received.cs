using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Simulator.Tracking;

/// <summary>What a board sent, in the tool's terms.</summary>
internal static class Received
{
    extension(ReceivedFrame frame)
    {
        public TrackRow Row =>
            TrackRow.FromFrame(frame.Index, frame.PitchMillihertz, frame.ConfidenceQ15, frame.Has(FrameFlags.Voiced));
    }

    extension(BoardStatus status)
    {
        public string Settings =>
            $"{MethodNames.All.ElementAtOrDefault((int)status.Method) ?? $"method {(int)status.Method}"}, "
            + $"{status.MinHz} to {status.MaxHz} Hz, threshold {status.ThresholdThousandths / 1000.0:0.###}, "
            + $"{status.SampleRateKilohertz} kHz, slot {status.Slot}";
    }
}
