using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Audio;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoPitch.Simulator.Plots;

/// <summary>From the top down.</summary>
internal sealed record TrackPanels(Plot Pitch, Plot Confidence, Plot Voicing);

/// <summary>The spectrogram with pitch tracks over it, and below it their voicing and confidence.</summary>
internal static class TrackPlot
{
    private const int Width = 1200;
    private const int LeftMargin = 80;
    private const int RightMargin = 24;
    private const double DynamicRangeDb = 55;
    private const double LongestInSeconds = 300;
    private const int MostClockTicks = 12;

    private static readonly int[] ClockStepsSeconds = [30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];

    // Told apart with any colour blindness (Okabe and Ito's palette).
    private static readonly Color ReferenceColor = Color.FromHex("#56B4E9");
    private static readonly Color[] TrackColors =
        [Color.FromHex("#D55E00"), Color.FromHex("#009E73"), Color.FromHex("#CC79A7")];

    /// <param name="audio">Of the audio that the tracks describe; at least one sample.</param>
    public static void Save(
        string path, Spectrogram audio, double startSeconds, string title, params PlotTrack[] tracks)
    {
        double seconds = (double)audio.Samples / AudioFile.RateHz;
        bool isDetailed = seconds <= PlotTrack.MostDetailedSeconds;
        using Plot pitch = new(), confidence = new(), voicing = new();
        TrackPanels panels = new(pitch, confidence, voicing);
        DrawSpectrogram(pitch, audio, startSeconds, TopHz(tracks), darkest: isDetailed ? "#303030" : "#909090");
        var names = new NumericManual();
        int lane = 0, estimates = 0;
        foreach (PlotTrack track in tracks.OrderBy(track => !track.IsReference))
        {
            Color color = track.IsReference ? ReferenceColor : TrackColors[estimates++ % TrackColors.Length];
            float lineWidth = track.IsReference ? 7 : estimates == 1 ? 3 : 1.5f;
            names.AddMajor(--lane, track.Label);
            pitch.Legend.ManualItems.Add(new() { LabelText = track.Label, LineColor = color, LineWidth = lineWidth });
            if (isDetailed)
            {
                TrackLines.Draw(panels, track, color, lineWidth, lane);
            }
            else
            {
                TrackSummaries.Draw(panels, track, startSeconds, color, lane);
            }
        }

        pitch.Title(Printable.Line(title));
        pitch.YLabel("Frequency (Hz)");
        pitch.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        confidence.YLabel("Confidence");
        confidence.Axes.SetLimitsY(-0.04, 1.04);
        confidence.Axes.Left.TickGenerator = new NumericFixedInterval(0.5);
        voicing.XLabel($"Time ({(seconds > LongestInSeconds ? "h:mm:ss" : "s")}); "
            + (isDetailed ? TrackLines.Legend : TrackSummaries.Legend));
        voicing.Axes.Left.TickGenerator = names;
        voicing.Axes.SetLimitsY(lane - 0.6, -0.4);
        Align(pitch, startSeconds, seconds, top: 40, bottom: 8);
        Align(confidence, startSeconds, seconds, top: 4, bottom: 8);
        Align(voicing, startSeconds, seconds, top: 4, bottom: 52);
        pitch.Axes.Bottom.TickLabelStyle.IsVisible = confidence.Axes.Bottom.TickLabelStyle.IsVisible = false;
        PlotFile.Save(path, Width, (pitch, 420), (confidence, 110), (voicing, 60 + (20 * tracks.Length)));
    }

    /// <summary>High enough for the pitch, and for the harmonics that a telephone line leaves of it.</summary>
    private static double TopHz(PlotTrack[] tracks) => Math.Clamp(
        tracks.Where(track => track.Whole.VoicedRows > 0).Select(track => 3.5 * track.Whole.QuantileHz(0.5))
            .DefaultIfEmpty(Spectrogram.HighestHz).Max(),
        600,
        Spectrogram.HighestHz);

    private static void DrawSpectrogram(Plot plot, Spectrogram audio, double startSeconds, double topHz, string darkest)
    {
        double[,] levels = audio.Finish(topHz);
        double loudestDb = Math.Max(levels.Cast<double>().Max(), -130);
        Heatmap map = plot.Add.Heatmap(levels);
        map.Colormap = new ScottPlot.Colormaps.CustomInterpolated([Colors.White, Color.FromHex(darkest)]);
        map.ManualRange = new ScottPlot.Range(loudestDb - DynamicRangeDb, loudestDb);
        map.FlipVertically = true;
        map.Smooth = true;
        map.Rectangle = new CoordinateRect(
            startSeconds,
            startSeconds + audio.CoveredSeconds,
            -Spectrogram.BinHz / 2,
            (levels.GetLength(0) - 0.5) * Spectrogram.BinHz);
        plot.Axes.SetLimitsY(0, topHz);
        plot.HideGrid();
    }

    private static void Align(Plot plot, double startSeconds, double seconds, float top, float bottom)
    {
        plot.Axes.SetLimitsX(startSeconds, startSeconds + seconds);
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, bottom, top));
        if (seconds > LongestInSeconds)
        {
            long step = ClockStepsSeconds.FirstOrDefault(
                step => seconds / step <= MostClockTicks, ClockStepsSeconds[^1]);
            var ticks = new NumericManual();
            for (long at = (long)Math.Ceiling(startSeconds / step) * step; at <= startSeconds + seconds; at += step)
            {
                ticks.AddMajor(at, $"{at / 3600}:{at / 60 % 60:00}:{at % 60:00}");
            }

            plot.Axes.Bottom.TickGenerator = ticks;
        }
    }
}
