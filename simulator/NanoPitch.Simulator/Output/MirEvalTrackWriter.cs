using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>
/// Time and frequency with no title row. mir_eval takes a negative frequency as an unvoiced frame's guess.
/// </summary>
internal sealed class MirEvalTrackWriter(Stream stream, bool keepUnvoiced) : TrackWriter(stream)
{
    public override void Write(TrackRow row) => Text
        .Append(row.TimeSeconds, TimeDecimals).Append("\t"u8)
        .Append(row.Voiced ? row.FrequencyHz : keepUnvoiced ? -row.FrequencyHz : 0, FrequencyDecimals).Append("\n"u8);
}
