using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Plots;
using ScottPlot;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>GPE and FFE against SNR: one colour a tracker, each point the mean over the noises.</summary>
internal static class SnrPlot
{
    public static void Save(string path, IEnumerable<Result> results)
    {
        Result[] noisy = [.. results.Where(result => result.Condition.Noise is not null)];
        ScottPlot.Palettes.Category20 palette = new();
        using Plot plot = new();
        foreach ((int index, var tracker) in noisy.GroupBy(result => result.Tracker).Index())
        {
            var bySnr = tracker.GroupBy(result => result.Condition.SnrDb).OrderBy(same => same.Key).ToArray();
            foreach (Measure measure in new[] { Measure.Gpe, Measure.Ffe })
            {
                // The palette pairs each strong colour with a pale one; the strong ones go first.
                var line = plot.Add.Scatter(
                    Array.ConvertAll(bySnr, same => same.Key),
                    Array.ConvertAll(bySnr, same => same.Average(result => measure.Of(result.Score))),
                    palette.GetColor(2 * index + index / 10));
                bool solid = measure == Measure.Gpe;
                line.LineWidth = solid ? 2.5f : 1.5f;
                line.LinePattern = solid ? LinePattern.Solid : LinePattern.Dashed;
                line.MarkerShape = solid ? MarkerShape.FilledCircle : MarkerShape.OpenCircle;
                line.MarkerSize = 7;
                line.LegendText = solid ? Printable.Line(tracker.Key) : "";
            }
        }

        string noises = string.Join(", ", noisy.Select(result => result.Condition.Noise!.Name).Distinct());
        string channel = noisy[0].Condition.Telephone ? "Telephone" : "Full-band";
        plot.Title($"{channel} speech in noise: {Printable.Line(noises)}");
        plot.XLabel("SNR (dB)");
        plot.YLabel("GPE, solid, and FFE, dashed (%)");
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsY(0, Math.Max(1, plot.Axes.GetLimits().Top));
        plot.ShowLegend(Alignment.UpperRight);
        PlotFile.Save(plot, path, 900, 540);
    }
}
