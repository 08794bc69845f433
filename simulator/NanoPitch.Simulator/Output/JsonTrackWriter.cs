using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>JSON Lines: one object a row, with the CSV's column names.</summary>
internal sealed class JsonTrackWriter(Stream stream, bool keepUnvoiced, bool withSpeech) : TrackWriter(stream)
{
    public override void Write(TrackRow row)
    {
        double hz = row.Voiced || keepUnvoiced ? row.FrequencyHz : 0;
        Text.Append("{\"time\":"u8).Append(row.TimeSeconds, TimeDecimals)
            .Append(",\"frequency\":"u8).Append(hz, FrequencyDecimals)
            .Append(",\"confidence\":"u8).Append(row.Confidence, ConfidenceDecimals)
            .Append(row.Voiced ? ",\"voiced\":true"u8 : ",\"voiced\":false"u8);
        if (withSpeech)
        {
            Text.Append(",\"speech_confidence\":"u8).Append(row.SpeechConfidence, ConfidenceDecimals)
                .Append(row.Speech ? ",\"speech\":true"u8 : ",\"speech\":false"u8);
        }

        Text.Append("}\n"u8);
    }
}
