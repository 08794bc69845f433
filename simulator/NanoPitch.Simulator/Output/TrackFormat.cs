namespace NanoPitch.Simulator.Output;

/// <summary>An output format: its name on the command line, its files' suffix, and its writer.</summary>
internal sealed record TrackFormat(string Name, string Suffix, TrackFormat.WriterFactory CreateWriter)
{
    /// <summary>The first is the default.</summary>
    public static readonly TrackFormat[] All =
    [
        new("csv", ".f0.csv", (stream, style) => new CsvTrackWriter(stream, style.KeepsUnvoiced, style.HasSpeech)),
        new("json", ".f0.jsonl", (stream, style) => new JsonTrackWriter(stream, style.KeepsUnvoiced, style.HasSpeech)),
        new("mir-eval", ".f0.txt", (stream, style) => new MirEvalTrackWriter(stream, style.KeepsUnvoiced))
        {
            CanHoldSpeech = false,
        },
        new("pitchtier", ".PitchTier", (stream, style) => new PitchTierWriter(stream, style.KeepsUnvoiced))
        {
            CanHoldSpeech = false,
        },
        new("audacity", ".labels.txt", (stream, style) => new AudacityLabelWriter(stream, style.HasSpeech)),
    ];

    public delegate TrackWriter WriterFactory(Stream stream, RowStyle style);

    public bool CanHoldSpeech { get; private init; } = true;
}
