using MathNet.Numerics;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Voicing;

namespace NanoPitch.Training.Labels;

/// <summary>
/// Model-labels the recordings that have no reference. Those that have one show how far to trust each peer's voicing.
/// </summary>
internal static class Labeller
{
    /// <summary>Two of the four talkers with references say twenty times as much as the others.</summary>
    private const int FittedUtterancesPerTalker = 80;

    public static string PathOf(string labelFolder, string recording) =>
        Path.Combine(labelFolder, Path.GetFileNameWithoutExtension(recording) + ".f0.csv");

    public static void Run(string corpus, string labelFolder, TextWriter progress)
    {
        Directory.CreateDirectory(labelFolder);
        string[] recordings = CorpusFolder.Files(corpus, "talkers", "*.flac");
        double[] weights = FitVoicing(Path.Combine(corpus, "train"), progress);
        Parallel.ForEach(recordings.Select(path => Path.GetDirectoryName(path)!).Distinct(), folder =>
        {
            foreach ((string path, Opinion[] opinions) in Peers.Hear(folder, "*.flac"))
            {
                Write(PathOf(labelFolder, path), opinions, weights);
            }
        });
        progress.WriteLine($"{recordings.Length} recordings labelled");
    }

    private static double[] FitVoicing(string folder, TextWriter progress)
    {
        Example[] examples =
        [
            .. Peers.Hear(folder, "*.wav").GroupBy(one => CorpusFolder.OriginOf(one.Path))
                .SelectMany(talker => talker.Take(FittedUtterancesPerTalker))
                .SelectMany(one => Examples(one.Path, one.Opinions)),
        ];
        double[] weights = LogisticRegression.Fit(examples);
        double wrong = examples.Count(one => LogisticRegression.Logit(weights, one) > 0 != one.Voiced);
        progress.WriteLine($"The peers' voicing differs from the references in {wrong / examples.Length:P1} of frames");
        return weights;
    }

    private static IEnumerable<Example> Examples(string path, Opinion[] opinions)
    {
        double[] trueHz = ReferenceFile.Read(Path.ChangeExtension(path, ".ref.csv")).PitchHz;
        double[] pitchHz = Consensus.PitchHz(opinions);
        return Enumerable.Range(0, Math.Min(trueHz.Length, opinions.Length)).Where(hop => !double.IsNaN(trueHz[hop]))
            .Select(hop => new Example(Consensus.VoicingCues(opinions, pitchHz, hop), trueHz[hop] > 0));
    }

    private static void Write(string path, Opinion[] opinions, double[] weights)
    {
        using AtomicFile file = new(path);
        using CsvTrackWriter writer = new(file.Stream, keepUnvoiced: true);
        double[] pitchHz = Consensus.PitchHz(opinions);
        for (int hop = 0; hop < pitchHz.Length; hop++)
        {
            double voicing = SpecialFunctions.Logistic(
                LogisticRegression.Logit(weights, new(Consensus.VoicingCues(opinions, pitchHz, hop), false)));
            writer.Write(new(hop * Signal.HopSeconds, pitchHz[hop], voicing, voicing >= 0.5));
        }

        writer.Finish();
        file.Commit();
    }
}
