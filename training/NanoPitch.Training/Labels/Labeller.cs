using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Training.Labels;

/// <summary>Model-labels recordings that have no reference, with this checkout's fused, Praat and RAPT.</summary>
internal static class Labeller
{
    private const int FloorHz = 60;
    private const int CeilingHz = 800;

    /// <summary>
    /// RAPT stamps a frame this much before the sound it describes, by the references of corpus/train.
    /// </summary>
    private const double RaptLeadSeconds = 0.008;

    public static string PathOf(string labelFolder, string recording) =>
        Path.Combine(labelFolder, Path.GetFileNameWithoutExtension(recording) + ".f0.csv");

    /// <summary>Writes a track for each FLAC file in a folder, and returns how many there were.</summary>
    public static int Label(string folder, string labelFolder)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Labels", "folder.praat");
        string[] lines = Encoding.UTF8
            .GetString(Shell.Output("praat", "--run", script, Path.GetFullPath(folder), $"{FloorHz}", $"{CeilingHz}"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Parallel.ForEach(lines.Select(line => line.Split('\t')), fields =>
        {
            double[] numbers = Array.ConvertAll(
                fields[1].Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
            float[] samples = Signal.WithActiveRms(AudioFile.ReadAll(Path.Combine(folder, fields[0])));
            TrackSampler praat = Sampler(numbers.Skip(1), numbers[0]);
            TrackSampler rapt = Sampler(
                Sptk.PitchHz(samples, FloorHz, CeilingHz, "-a", "0").Select(hz => (double)hz), RaptLeadSeconds);

            using AtomicFile file = new(PathOf(labelFolder, fields[0]));
            using CsvTrackWriter writer = new(file.Stream, keepUnvoiced: true);
            foreach (TrackRow row in AudioTracker.Track(samples, new TrackerChoice()))
            {
                writer.Write(Consensus.Of(row, praat.At(row.TimeSeconds), rapt.At(row.TimeSeconds)));
            }

            writer.Finish();
            file.Commit();
        });
        return lines.Length;
    }

    private static TrackSampler Sampler(IEnumerable<double> pitchHz, double firstSeconds) =>
        new([.. PitchReference.Regular(pitchHz, Signal.HopSeconds, firstSeconds).ToRows()]);
}
