namespace NanoPitch.Simulator.Evaluation;

/// <summary>A figure of a <see cref="Score"/> under its published name; NaN when no frame bears on it.</summary>
internal sealed record Measure(string Name, Func<Score, double> Of)
{
    public static Measure Gpe { get; } = new("GPE", score => score.GrossPitchError);

    public static Measure Ffe { get; } = new("FFE", score => score.FrameError);

    public static IReadOnlyList<Measure> All { get; } =
    [
        Gpe,
        new("OER", score => score.OctaveErrorRate),
        new("VDE", score => score.VoicingDecisionError),
        Ffe,
        new("VE", score => score.VoicedError),
        new("UE", score => score.FalseAlarms), // Two papers name the same count differently.
        new("PTE", score => score.PitchTrackingError),
        new("TP", score => score.TruePositives),
        new("FA", score => score.FalseAlarms),
        new("GR", score => score.GrossRate30Hz),
        new("FE", score => score.FineErrorHz),
        new("RPA50", score => score.Within50Cents),
    ];

    public static Measure Named(string name) => All.Single(measure => measure.Name == name);
}
