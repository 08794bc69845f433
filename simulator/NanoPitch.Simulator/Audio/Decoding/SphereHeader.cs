using System.Globalization;
using System.Text;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// NIST SPHERE, as of TIMIT and Switchboard: lines of "name -type value" in a header of a stated size.
/// </summary>
internal static class SphereHeader
{
    private const int PreambleBytes = 16;
    private const int LongestHeaderBytes = 1 << 16;

    /// <summary>Leaves the reader at the first sample.</summary>
    public static PcmLayout Read(ByteReader reader)
    {
        string preamble = Encoding.ASCII.GetString(reader.Take(PreambleBytes));
        if (!int.TryParse(preamble[8..], CultureInfo.InvariantCulture, out int headerBytes)
            || headerBytes is < PreambleBytes or > LongestHeaderBytes)
        {
            throw new InvalidDataException("the SPHERE header does not state its size");
        }

        ILookup<string, string> fields = Encoding.ASCII.GetString(reader.Take(headerBytes - PreambleBytes)).Split('\n')
            .TakeWhile(line => line.Trim() != "end_head")
            .Select(line => line.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Where(words => words.Length == 3)
            .ToLookup(words => words[0], words => words[2]);
        double? Number(string name) =>
            double.TryParse(fields[name].FirstOrDefault(), CultureInfo.InvariantCulture, out double value)
                ? value
                : null;

        // TIMIT names no coding.
        string byteOrder = fields["sample_byte_format"].FirstOrDefault("01");
        SampleEncoding encoding = fields["sample_coding"].FirstOrDefault("pcm") switch
        {
            _ when byteOrder.StartsWith("shortpack", StringComparison.Ordinal) =>
                throw DecodingMessages.Unsupported("shortpack in SPHERE"),
            "pcm" => SampleEncoding.Checked(
                SampleKind.Signed, (int)(Number("sample_n_bytes") ?? 2), bigEndian: byteOrder[0] != '0'),
            "ulaw" or "mu-law" => SampleEncoding.MuLaw,
            "alaw" => SampleEncoding.ALaw,
            var coding => throw new ForeignFormatException(new(
                coding.Contains("shorten", StringComparison.Ordinal) ? "Shorten in SPHERE" : "compressed SPHERE",
                "nistsphere")),
        };
        var layout = new PcmLayout(
            encoding,
            Number("sample_rate") ?? throw new InvalidDataException("the SPHERE header has no sample_rate"),
            (long)(Number("channel_count") ?? 1));
        return layout with
        {
            DataBytes = Number("sample_count") is > 0 and < 1e15 and double count
                ? (long)count * layout.FrameBytes
                : null,
        };
    }
}
