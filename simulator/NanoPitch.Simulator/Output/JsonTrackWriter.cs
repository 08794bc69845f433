using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>JSON Lines: one object a row, with the CSV's column names.</summary>
internal sealed class JsonTrackWriter(Stream stream, bool keepUnvoiced) : TrackWriter(stream)
{
    public override void Write(TrackRow row) => Text
        .Append("{\"time\":"u8).Append(row.TimeSeconds, TimeDecimals)
        .Append(",\"frequency\":"u8).Append(row.Voiced || keepUnvoiced ? row.FrequencyHz : 0, FrequencyDecimals)
        .Append(",\"confidence\":"u8).Append(row.Confidence, ConfidenceDecimals)
        .Append(row.Voiced ? ",\"voiced\":true}\n"u8 : ",\"voiced\":false}\n"u8);
}
