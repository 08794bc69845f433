using NanoPitch.Simulator.Tracking;
using ScottPlot;
using ScottPlot.Plottables;

namespace NanoPitch.Simulator.Plots;

/// <summary>Draws a short track row by row.</summary>
internal static class TrackLines
{
    public const string Legend = "bars mark voiced stretches";
    public const string LegendWithSpeech = "bars mark voiced stretches, and below them speech";

    public static void Draw(TrackPanels panels, PlotTrack track, Color color, float lineWidth, int lane)
    {
        DrawPitch(panels.Pitch, track, color, lineWidth);
        DrawBars(panels.Voicing, track, row => row.Voiced, color, lane);
        if (!track.IsReference)
        {
            DrawConfidence(panels.Confidence, track, row => row.Confidence, color);
        }
    }

    public static void DrawSpeech(TrackPanels panels, PlotTrack track, Color color, int lane)
    {
        DrawBars(panels.Voicing, track, row => row.Speech, color, lane);
        if (!track.IsReference)
        {
            DrawConfidence(panels.SpeechConfidence, track, row => row.SpeechConfidence, color);
        }
    }

    private static void DrawPitch(Plot plot, PlotTrack track, Color color, float lineWidth)
    {
        // A jump is a break in the line, not a glide.
        foreach (TrackRow[] stretch in Stretches(
            track.FirstRows, row => row.Voiced, (a, b) => Math.Abs(Math.Log2(b.FrequencyHz / a.FrequencyHz)) < 0.25))
        {
            Scatter line = plot.Add.Scatter(
                stretch.Select(row => new Coordinates(row.TimeSeconds, row.FrequencyHz)).ToArray(), color);
            line.LineWidth = lineWidth;
            line.MarkerSize = stretch.Length == 1 ? lineWidth + 1 : 0;
        }
    }

    private static void DrawConfidence(Plot plot, PlotTrack track, Func<TrackRow, double> valueOf, Color color)
    {
        Coordinates[] points = [.. track.FirstRows.Select(row => new Coordinates(row.TimeSeconds, valueOf(row)))];
        plot.Add.ScatterLine(points, color).LineWidth = 1.5f;
    }

    private static void DrawBars(Plot plot, PlotTrack track, Func<TrackRow, bool> isMarked, Color color, int lane)
    {
        foreach (TrackRow[] stretch in Stretches(track.FirstRows, isMarked, (_, _) => true))
        {
            const double Half = TrackRow.StepSeconds / 2;
            Rectangle bar = plot.Add.Rectangle(
                stretch[0].TimeSeconds - Half, stretch[^1].TimeSeconds + Half, lane - 0.35, lane + 0.35);
            bar.FillColor = color;
            bar.LineWidth = 0;
        }
    }

    private static IEnumerable<TrackRow[]> Stretches(
        IReadOnlyList<TrackRow> rows, Func<TrackRow, bool> isMarked, Func<TrackRow, TrackRow, bool> joins)
    {
        List<TrackRow> stretch = [];
        foreach (TrackRow row in rows.Append(default))
        {
            if (stretch.Count > 0 && !(isMarked(row) && joins(stretch[^1], row)))
            {
                yield return [.. stretch];
                stretch.Clear();
            }

            if (isMarked(row))
            {
                stretch.Add(row);
            }
        }
    }
}
