using NanoPitch.Simulator.Tracking;
using ScottPlot;
using ScottPlot.Plottables;

namespace NanoPitch.Simulator.Plots;

/// <summary>Draws a long track by columns: the median pitch with its spread, and the share that is voiced.</summary>
internal static class TrackSummaries
{
    public const string Legend = "dots: median pitch; shading: 10th to 90th percentile; bars: share voiced";
    public const string LegendWithSpeech = Legend + ", and below it of speech";

    /// <summary>A few stray frames in a silent column would look like speech.</summary>
    private const double LeastShareVoiced = 0.02;

    public static void Draw(TrackPanels panels, PlotTrack track, double startSeconds, Color color, int lane)
    {
        double columnSeconds = track.Summary.Width * TrackRow.StepSeconds;
        List<Coordinates> medians = [], confidences = [];
        foreach ((int index, PitchColumn column) in track.Summary.All.Index())
        {
            double from = startSeconds + (index * columnSeconds), to = from + columnSeconds;
            confidences.Add(new((from + to) / 2, column.MeanConfidence));
            if (column.ShareVoiced >= LeastShareVoiced)
            {
                medians.Add(new((from + to) / 2, column.QuantileHz(0.5)));
                Fill(panels.Pitch.Add.Rectangle(from, to, column.QuantileHz(0.1), column.QuantileHz(0.9)), 0.35);
                Fill(panels.Voicing.Add.Rectangle(from, to, lane - 0.4, lane - 0.4 + (0.8 * column.ShareVoiced)), 1);
            }
        }

        if (medians.Count > 0)
        {
            panels.Pitch.Add.ScatterPoints(medians, color).MarkerSize = track.IsReference ? 9 : 5;
        }

        if (!track.IsReference)
        {
            panels.Confidence.Add.ScatterLine(confidences, color).LineWidth = 1.5f;
        }

        void Fill(Rectangle bar, double opacity) => (bar.FillColor, bar.LineWidth) = (color.WithAlpha(opacity), 0);
    }

    public static void DrawSpeech(TrackPanels panels, PlotTrack track, double startSeconds, Color color, int lane)
    {
        double columnSeconds = track.Summary.Width * TrackRow.StepSeconds;
        List<Coordinates> confidences = [];
        foreach ((int index, PitchColumn column) in track.Summary.All.Index())
        {
            double from = startSeconds + (index * columnSeconds), to = from + columnSeconds;
            confidences.Add(new((from + to) / 2, column.MeanSpeechConfidence));
            if (column.ShareSpeech > 0)
            {
                Rectangle bar =
                    panels.Voicing.Add.Rectangle(from, to, lane - 0.4, lane - 0.4 + (0.8 * column.ShareSpeech));
                (bar.FillColor, bar.LineWidth) = (color, 0);
            }
        }

        if (!track.IsReference)
        {
            panels.SpeechConfidence.Add.ScatterLine(confidences, color).LineWidth = 1.5f;
        }
    }
}
