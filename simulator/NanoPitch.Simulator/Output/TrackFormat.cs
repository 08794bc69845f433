namespace NanoPitch.Simulator.Output;

/// <summary>An output format: its name on the command line, its files' suffix, and its writer.</summary>
internal sealed record TrackFormat(string Name, string Suffix, TrackFormat.WriterFactory CreateWriter)
{
    /// <summary>The first is the default.</summary>
    public static readonly TrackFormat[] All =
    [
        new("csv", ".f0.csv", (stream, keepUnvoiced) => new CsvTrackWriter(stream, keepUnvoiced)),
        new("json", ".f0.jsonl", (stream, keepUnvoiced) => new JsonTrackWriter(stream, keepUnvoiced)),
        new("mir-eval", ".f0.txt", (stream, keepUnvoiced) => new MirEvalTrackWriter(stream, keepUnvoiced)),
        new("pitchtier", ".PitchTier", (stream, keepUnvoiced) => new PitchTierWriter(stream, keepUnvoiced)),
        new("audacity", ".labels.txt", (stream, _) => new AudacityLabelWriter(stream)),
    ];

    public delegate TrackWriter WriterFactory(Stream stream, bool keepUnvoiced);
}
