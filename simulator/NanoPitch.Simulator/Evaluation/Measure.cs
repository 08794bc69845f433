namespace NanoPitch.Simulator.Evaluation;

/// <summary>A figure of a <see cref="Score"/> under its published name; NaN when no frame bears on it.</summary>
internal sealed record Measure(string Name, Func<Score, double> Of, string Format = "F1")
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

    /// <summary>Those of the speech decision, which are not among <see cref="All"/>.</summary>
    public static IReadOnlyList<Measure> OfSpeech { get; } =
    [
        new("cut", score => score.Speech.Cut),
        new("open", score => score.Speech.Open),
        new("starts", score => score.Speech.StartsPerMinute),
        new("late_ms", score => score.Speech.LateMs, "F0"),
        new("let_go_ms", score => score.Speech.LetGoMs, "F0"),
        new("lingers", score => score.Speech.Lingers),
    ];

    public static Measure Named(string name) => All.Concat(OfSpeech).Single(measure => measure.Name == name);
}
