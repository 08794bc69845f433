using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Labels;

/// <summary>The pitch that each of three trackers gives a frame, or 0 for unvoiced.</summary>
/// <param name="LenientHz">Praat's with low thresholds, which follows a voice further into its weak edges.</param>
internal readonly record struct Opinion(double PraatHz, double LenientHz, double RaptHz);

/// <summary>Runs Praat and RAPT, which owe nothing to our weights.</summary>
internal static class Peers
{
    private const int FloorHz = 60;
    private const int CeilingHz = 800;

    /// <summary>
    /// RAPT stamps a frame this much before the sound it describes, by the references of corpus/train.
    /// </summary>
    private const double RaptLeadSeconds = 0.008;

    /// <summary>Each matching file in a folder, by name, with an opinion of every hop.</summary>
    public static (string Path, Opinion[] Opinions)[] Hear(string folder, string pattern)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Labels", "folder.praat");
        byte[] output = Shell.Output(
            "praat", "--run", script, Path.GetFullPath(folder), pattern, $"{FloorHz}", $"{CeilingHz}");
        return
        [
            .. Encoding.UTF8.GetString(output)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Order(StringComparer.Ordinal).Select(line => line.Split('\t')).AsParallel().AsOrdered()
                .Select(fields => Hear(Path.Combine(folder, fields[0]), fields[1], fields[2])),
        ];
    }

    private static (string, Opinion[]) Hear(string path, string strictTrack, string lenientTrack)
    {
        float[] samples = Signal.WithActiveRms(AudioFile.ReadAll(path));
        using TrackSampler praat = Parse(strictTrack), lenient = Parse(lenientTrack);
        using TrackSampler rapt = Sampler(
            Sptk.PitchHz(samples, FloorHz, CeilingHz, "-a", "0").Select(hz => (double)hz), RaptLeadSeconds);
        static double HzAt(TrackSampler track, int hop) =>
            track.At(hop * Signal.HopSeconds) is { Voiced: true } row ? row.FrequencyHz : 0;
        return (path, [.. Enumerable.Range(0, samples.Length / Signal.HopSamples)
            .Select(hop => new Opinion(HzAt(praat, hop), HzAt(lenient, hop), HzAt(rapt, hop)))]);
    }

    private static TrackSampler Parse(string track)
    {
        double[] numbers =
            Array.ConvertAll(track.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
        return Sampler(numbers.Skip(1), numbers[0]);
    }

    private static TrackSampler Sampler(IEnumerable<double> pitchHz, double firstSeconds) =>
        new([.. PitchReference.Regular(pitchHz, Signal.HopSeconds, firstSeconds).ToRows()]);
}
