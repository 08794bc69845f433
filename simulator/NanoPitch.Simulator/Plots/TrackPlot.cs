using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Audio;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoPitch.Simulator.Plots;

/// <summary>From the top down. That of speech is left out if no track shows any.</summary>
internal sealed record TrackPanels(Plot Pitch, Plot Confidence, Plot SpeechConfidence, Plot Voicing);

/// <summary>The spectrogram with pitch tracks over it, and below it their decisions and confidences.</summary>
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
        using Plot pitch = new(), confidence = new(), speech = new(), voicing = new();
        TrackPanels panels = new(pitch, confidence, speech, voicing);
        DrawSpectrogram(pitch, audio, startSeconds, TopHz(tracks), darkest: isDetailed ? "#303030" : "#909090");
        int lanes = DrawTracks(panels, tracks, startSeconds, isDetailed);
        bool hasSpeech = tracks.Any(track => track.ShowsSpeech);
        pitch.Title(Printable.Line(title));
        pitch.YLabel("Frequency (Hz)");
        pitch.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        foreach ((Plot plot, string label) in new[] { (confidence, "Confidence"), (speech, "Speech") })
        {
            plot.YLabel(label);
            plot.Axes.SetLimitsY(-0.04, 1.04);
            plot.Axes.Left.TickGenerator = new NumericFixedInterval(0.5);
            plot.Axes.Bottom.TickLabelStyle.IsVisible = false;
            Align(plot, startSeconds, seconds, top: 4, bottom: 8);
        }

        voicing.XLabel($"Time ({(seconds > LongestInSeconds ? "h:mm:ss" : "s")}); " + (isDetailed
            ? hasSpeech ? TrackLines.LegendWithSpeech : TrackLines.Legend
            : hasSpeech ? TrackSummaries.LegendWithSpeech : TrackSummaries.Legend));
        voicing.Axes.SetLimitsY(-lanes - 0.6, -0.4);
        Align(pitch, startSeconds, seconds, top: 40, bottom: 8);
        Align(voicing, startSeconds, seconds, top: 4, bottom: 52);
        pitch.Axes.Bottom.TickLabelStyle.IsVisible = false;
        (Plot, int)[] confidences = hasSpeech ? [(confidence, 110), (speech, 110)] : [(confidence, 110)];
        PlotFile.Save(path, Width, [(pitch, 420), .. confidences, (voicing, 60 + (20 * lanes))]);
    }

    /// <summary>Returns how many lanes of bars they take.</summary>
    private static int DrawTracks(TrackPanels panels, PlotTrack[] tracks, double startSeconds, bool isDetailed)
    {
        var names = new NumericManual();
        int lane = 0, estimates = 0;
        foreach (PlotTrack track in tracks.OrderBy(track => !track.IsReference))
        {
            Color color = track.IsReference ? ReferenceColor : TrackColors[estimates++ % TrackColors.Length];
            float lineWidth = track.IsReference ? 7 : estimates == 1 ? 3 : 1.5f;
            if (track.ShowsPitch)
            {
                names.AddMajor(--lane, track.Label);
                panels.Pitch.Legend.ManualItems.Add(
                    new() { LabelText = track.Label, LineColor = color, LineWidth = lineWidth });
                if (isDetailed)
                {
                    TrackLines.Draw(panels, track, color, lineWidth, lane);
                }
                else
                {
                    TrackSummaries.Draw(panels, track, startSeconds, color, lane);
                }
            }

            if (track.ShowsSpeech)
            {
                names.AddMajor(--lane, track.IsReference ? "ref. speech" : "speech");
                if (isDetailed)
                {
                    TrackLines.DrawSpeech(panels, track, color, lane);
                }
                else
                {
                    TrackSummaries.DrawSpeech(panels, track, startSeconds, color, lane);
                }
            }
        }

        panels.Voicing.Axes.Left.TickGenerator = names;
        return -lane;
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
