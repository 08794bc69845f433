using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Bench.Accuracy;

/// <summary>A tracker's figures in one condition, or in several together.</summary>
/// <param name="Measures">By name; the mean over the conditions.</param>
/// <param name="Bins">The reliability of the confidence, over the frames of all the conditions.</param>
internal sealed record RowScore(Dictionary<string, double> Measures, ReliabilityBin[] Bins, double CalibrationError)
{
    public static RowScore Of(Score[] conditions)
    {
        Reliability reliability = Score.Pool(conditions).Reliability;
        return new(
            Measure.All.ToDictionary(measure => measure.Name, measure => conditions.Average(measure.Of)),
            reliability.Bins,
            reliability.CalibrationError);
    }
}

/// <summary>A tracker's figures in some of the yardstick's rows: its conditions, "tel-0dB" and "all".</summary>
internal sealed record Scores(Dictionary<string, RowScore> Rows)
{
    public double this[Measure measure, string row] => Rows[row].Measures[measure.Name];
}
