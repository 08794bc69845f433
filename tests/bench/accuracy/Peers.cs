using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Labels;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Another tracker, with the settings among which its best is sought.</summary>
/// <param name="Name">As the page shows it.</param>
/// <param name="Tracks">A clip's track under each setting, by the setting's description; made when first read.</param>
internal sealed record Peer(string Name, Func<Clip, IEnumerable<(string Setting, Lazy<TrackRow[]> Track)>> Tracks);

/// <summary>
/// Runs the peers up to 500 Hz every 10 ms, and gets a best guess from each for unvoiced frames too.
/// </summary>
internal static class Peers
{
    public static Peer[] All { get; } =
    [
        Thresholded("Praat", "`To Pitch (ac)`, voicing threshold", [0.4, 0.45, 0.5], 0, [50, 60, 75], Praat),
        Thresholded("RAPT", "`sptk pitch -a 0`, voicing bias", [-0.2, -0.1, 0, 0.1, 0.2, 0.4], 2, [50, 60, 75],
            (clip, floorHz, bias) => SptkTrack(clip, floorHz, "-a", "0", "-T", Text(bias))),
        Thresholded("SWIPE", "`sptk pitch -a 1`, strength threshold", [0.1, 0.15, 0.2, 0.25, 0.3], 0.01, [50],
            (clip, floorHz, threshold) => SptkTrack(clip, floorHz, "-a", "1", "-t", Text(threshold))),
        new("aubio", AubioTracks),
    ];

    private static IEnumerable<(string, Lazy<TrackRow[]>)> AubioTracks(Clip clip) =>
        from setup in new (string Method, uint Window, float Tolerance)[]
        {
            ("yinfast", 320, 0.15f), ("yinfast", 512, 0.15f), ("yinfast", 512, 0.3f), ("yinfft", 512, 0.85f),
        }
        let track = Later(() => Aubio.Track(clip.Samples, setup.Method, setup.Window, setup.Tolerance))
        from threshold in Enumerable.Range(6, 13).Select(twentieths => twentieths / 20.0)
        select (
            FormattableString.Invariant(
                $"`{setup.Method}`, {setup.Window} samples, tolerance {setup.Tolerance}, confidence from {threshold}"),
            Later(
                () => [.. track.Value.Select(row => row with { Voiced = row.Voiced && row.Confidence >= threshold })]));

    private static Lazy<TrackRow[]> Later(Func<TrackRow[]> track) => new(track);

    /// <summary>
    /// A second run that calls nearly everything voiced supplies the guesses that a tracker withholds.
    /// </summary>
    private static Peer Thresholded(
        string name, string setting, double[] values, double allVoiced, int[] floorsHz,
        Func<Clip, int, double, TrackRow[]> run)
    {
        IEnumerable<(string, Lazy<TrackRow[]>)> Tracks(Clip clip) =>
            from floorHz in floorsHz
            let guesses = Later(() => FillGaps(run(clip, floorHz, allVoiced)))
            from value in values
            select ($"{setting} {Text(value)}, from {floorHz} Hz", Later(() => run(clip, floorHz, value)
                .Zip(guesses.Value, (row, guess) => row.Voiced ? row : row with { FrequencyHz = guess.FrequencyHz })
                .ToArray()));

        return new(name, Tracks);
    }

    /// <summary>Where even that run has no pitch, its nearest voiced frame stands in.</summary>
    private static TrackRow[] FillGaps(TrackRow[] track)
    {
        TrackRow[] voiced = [.. track.Where(row => row.Voiced)];
        double[] times = Array.ConvertAll(voiced, row => row.TimeSeconds);
        return voiced.Length == 0
            ? track
            : Array.ConvertAll(track, row => voiced[TimeAxis.Nearest(times, row.TimeSeconds)]);
    }

    private static TrackRow[] Praat(Clip clip, int floorHz, double threshold)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "pitch.praat");
        string silenceThreshold = threshold > 0 ? "0.03" : "0";
        double[] numbers =
        [
            .. Encoding.UTF8.GetString(Shell.Output(
                "praat", "--run", script, Path.GetFullPath(clip.AudioPath), Text(floorHz), silenceThreshold,
                Text(threshold)))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
        ];
        return Rows(numbers.Skip(1), numbers[0]);
    }

    private static TrackRow[] SptkTrack(Clip clip, int floorHz, params string[] options) =>
        Rows(Sptk.PitchHz(clip.Samples, floorHz, (int)Voices.HighestHz, options).Select(hz => (double)hz), 0);

    private static TrackRow[] Rows(IEnumerable<double> pitchHz, double firstSeconds) =>
        [.. pitchHz.Select((hz, hop) => new TrackRow(firstSeconds + hop * Signal.HopSeconds, hz, double.NaN, hz > 0))];

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
