using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>The default format. An unvoiced row has frequency 0, unless its best guess is to be kept.</summary>
internal sealed class CsvTrackWriter : TrackWriter
{
    private readonly bool _keepUnvoiced;

    public CsvTrackWriter(Stream stream, bool keepUnvoiced)
        : base(stream)
    {
        _keepUnvoiced = keepUnvoiced;
        Text.Append(ColumnNames).Append("\n"u8);
    }

    public static ReadOnlySpan<byte> ColumnNames => "time,frequency,confidence,voiced"u8;

    /// <summary>Appends a row without its line end, so that more columns can follow.</summary>
    public static AsciiWriter AppendColumns(AsciiWriter text, TrackRow row, bool keepUnvoiced) => text
        .Append(row.TimeSeconds, TimeDecimals).Append(","u8)
        .Append(row.Voiced || keepUnvoiced ? row.FrequencyHz : 0, FrequencyDecimals).Append(","u8)
        .Append(row.Confidence, ConfidenceDecimals).Append(row.Voiced ? ",1"u8 : ",0"u8);

    public override void Write(TrackRow row) => AppendColumns(Text, row, _keepUnvoiced).Append("\n"u8);
}
