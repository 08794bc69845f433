using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>The default format. An unvoiced row has frequency 0, unless its best guess is to be kept.</summary>
internal sealed class CsvTrackWriter : TrackWriter
{
    private readonly bool _keepUnvoiced, _withSpeech;

    public CsvTrackWriter(Stream stream, bool keepUnvoiced, bool withSpeech = false)
        : base(stream)
    {
        (_keepUnvoiced, _withSpeech) = (keepUnvoiced, withSpeech);
        Text.Append(ColumnNames).Append(withSpeech ? ",speech_confidence,speech"u8 : []).Append("\n"u8);
    }

    public static ReadOnlySpan<byte> ColumnNames => "time,frequency,confidence,voiced"u8;

    /// <summary>Appends a row without its line end, so that more columns can follow.</summary>
    public static AsciiWriter AppendColumns(AsciiWriter text, TrackRow row, bool keepUnvoiced) => text
        .Append(row.TimeSeconds, TimeDecimals).Append(","u8)
        .Append(row.Voiced || keepUnvoiced ? row.FrequencyHz : 0, FrequencyDecimals).Append(","u8)
        .Append(row.Confidence, ConfidenceDecimals).Append(row.Voiced ? ",1"u8 : ",0"u8);

    public static AsciiWriter AppendSpeechConfidence(AsciiWriter text, double confidence) =>
        text.Append(","u8).Append(confidence, ConfidenceDecimals);

    public override void Write(TrackRow row)
    {
        AppendColumns(Text, row, _keepUnvoiced);
        if (_withSpeech)
        {
            AppendSpeechConfidence(Text, row.SpeechConfidence).Append(row.Speech ? ",1"u8 : ",0"u8);
        }

        Text.Append("\n"u8);
    }
}
