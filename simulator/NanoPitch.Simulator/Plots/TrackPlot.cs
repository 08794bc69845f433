using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoPitch.Simulator.Plots;

/// <summary>The spectrogram with pitch tracks over it, and below it their voicing and confidence.</summary>
internal static class TrackPlot
{
    private const int Width = 1200;
    private const int LeftMargin = 80;
    private const int RightMargin = 24;
    private const int Columns = Width - LeftMargin - RightMargin;
    private const int MostPointsInTrack = 8 * Columns;
    private const double DynamicRangeDb = 55;

    // Told apart with any colour blindness (Okabe and Ito's palette).
    private static readonly Color ReferenceColor = Color.FromHex("#56B4E9");
    private static readonly Color[] TrackColors =
        [Color.FromHex("#D55E00"), Color.FromHex("#009E73"), Color.FromHex("#CC79A7")];

    /// <param name="samples">The 8 kHz audio that the tracks describe; at least one sample.</param>
    public static void Save(string path, ReadOnlySpan<float> samples, string title, params PlotTrack[] tracks)
    {
        double seconds = (double)samples.Length / AudioFile.RateHz;
        using Plot pitch = new(), confidence = new(), voicing = new();
        DrawSpectrogram(pitch, samples, seconds, TopHz(tracks));
        var names = new NumericManual();
        int lane = 0, estimates = 0;
        foreach (PlotTrack track in tracks.OrderBy(track => !track.IsReference))
        {
            Color color = track.IsReference ? ReferenceColor : TrackColors[estimates++ % TrackColors.Length];
            int stride = (track.Rows.Count / MostPointsInTrack) + 1;
            PlotTrack thinned = track with { Rows = [.. track.Rows.Where((_, index) => index % stride == 0)] };
            DrawPitch(pitch, thinned, color, lineWidth: track.IsReference ? 7 : estimates == 1 ? 3 : 1.5f);
            DrawVoicing(voicing, thinned, color, --lane, stride * TrackRow.StepSeconds);
            names.AddMajor(lane, track.Label);
            if (!track.IsReference)
            {
                DrawConfidence(confidence, thinned, color);
            }
        }

        pitch.Title(title);
        pitch.YLabel("Frequency (Hz)");
        pitch.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        confidence.YLabel("Confidence");
        confidence.Axes.SetLimitsY(-0.04, 1.04);
        confidence.Axes.Left.TickGenerator = new NumericFixedInterval(0.5);
        voicing.XLabel("Time (s); bars mark voiced stretches");
        voicing.Axes.Left.TickGenerator = names;
        voicing.Axes.SetLimitsY(lane - 0.6, -0.4);
        Align(pitch, seconds, top: 40, bottom: 8);
        Align(confidence, seconds, top: 4, bottom: 8);
        Align(voicing, seconds, top: 4, bottom: 52);
        pitch.Axes.Bottom.TickLabelStyle.IsVisible = confidence.Axes.Bottom.TickLabelStyle.IsVisible = false;
        PlotFile.Save(path, Width, (pitch, 420), (confidence, 110), (voicing, 60 + (20 * tracks.Length)));
    }

    /// <summary>High enough for the pitch, and for the harmonics that a telephone line leaves of it.</summary>
    private static double TopHz(PlotTrack[] tracks)
    {
        double[] voicedHz =
            [.. tracks.SelectMany(track => track.Rows).Where(row => row.Voiced).Select(row => row.FrequencyHz).Order()];
        return voicedHz.Length == 0 ? 1000 : Math.Clamp(3.5 * voicedHz[voicedHz.Length / 2], 600, 1000);
    }

    private static void DrawSpectrogram(Plot plot, ReadOnlySpan<float> samples, double seconds, double topHz)
    {
        int bins = (int)(topHz / Spectrogram.BinHz) + 2;
        double[,] levels = Spectrogram.LevelsDb(samples, Columns, bins);
        double loudestDb = Math.Max(levels.Cast<double>().Max(), -130);
        Heatmap map = plot.Add.Heatmap(levels);
        map.Colormap = new ScottPlot.Colormaps.CustomInterpolated([Colors.White, Color.FromHex("#303030")]);
        map.ManualRange = new ScottPlot.Range(loudestDb - DynamicRangeDb, loudestDb);
        map.FlipVertically = true;
        map.Smooth = true;
        map.Rectangle = new CoordinateRect(0, seconds, -Spectrogram.BinHz / 2, (bins - 0.5) * Spectrogram.BinHz);
        plot.Axes.SetLimitsY(0, topHz);
        plot.HideGrid();
    }

    private static void DrawPitch(Plot plot, PlotTrack track, Color color, float lineWidth)
    {
        // A jump is a break in the line, not a glide.
        foreach (TrackRow[] stretch in VoicedStretches(
            track.Rows, (a, b) => Math.Abs(Math.Log2(b.FrequencyHz / a.FrequencyHz)) < 0.25))
        {
            Scatter line = plot.Add.Scatter(
                stretch.Select(row => new Coordinates(row.TimeSeconds, row.FrequencyHz)).ToArray(), color);
            line.LineWidth = lineWidth;
            line.MarkerSize = stretch.Length == 1 ? lineWidth + 1 : 0;
        }

        plot.Legend.ManualItems.Add(
            new LegendItem { LabelText = track.Label, LineColor = color, LineWidth = lineWidth });
    }

    private static void DrawConfidence(Plot plot, PlotTrack track, Color color) =>
        plot.Add.ScatterLine(
            track.Rows.Select(row => new Coordinates(row.TimeSeconds, row.Confidence)).ToArray(), color).LineWidth =
            1.5f;

    private static void DrawVoicing(Plot plot, PlotTrack track, Color color, int lane, double rowSeconds)
    {
        foreach (TrackRow[] stretch in VoicedStretches(track.Rows, (_, _) => true))
        {
            Rectangle bar = plot.Add.Rectangle(
                stretch[0].TimeSeconds - (rowSeconds / 2), stretch[^1].TimeSeconds + (rowSeconds / 2), lane - 0.35,
                lane + 0.35);
            bar.FillColor = color;
            bar.LineWidth = 0;
        }
    }

    private static IEnumerable<TrackRow[]> VoicedStretches(
        IReadOnlyList<TrackRow> rows, Func<TrackRow, TrackRow, bool> joins)
    {
        List<TrackRow> stretch = [];
        foreach (TrackRow row in rows.Append(default))
        {
            if (stretch.Count > 0 && !(row.Voiced && joins(stretch[^1], row)))
            {
                yield return [.. stretch];
                stretch.Clear();
            }

            if (row.Voiced)
            {
                stretch.Add(row);
            }
        }
    }

    private static void Align(Plot plot, double seconds, float top, float bottom)
    {
        plot.Axes.SetLimitsX(0, seconds);
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, bottom, top));
    }
}
