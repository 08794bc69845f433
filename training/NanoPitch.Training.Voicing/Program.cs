using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Voicing;

/// <summary>Fits the logistic voicing models, and writes them as C# for the firmware.</summary>
internal static class Program
{
    private static readonly PitchMethod[] WithLevelCues =
    [
        PitchMethod.Complex, PitchMethod.Cep, PitchMethod.Hps, PitchMethod.Srh,
        PitchMethod.CepPhase, PitchMethod.HpsPhase, PitchMethod.SrhPhase,
    ];

    /// <summary>As in their paper, these are fitted on clean speech, to the correlation alone.</summary>
    private static readonly PitchMethod[] Windows = [PitchMethod.AcfShort, PitchMethod.AcfRefined];

    private static int Main(string[] arguments)
    {
        if (arguments is not [string corpus, string output])
        {
            Console.Error.WriteLine("usage: NanoPitch.Training.Voicing TRAINING_CORPUS FittedModels.g.cs");
            return 2;
        }

        try
        {
            var material = new Material(corpus);
            LabelledAudio[] varied = material.Varied();
            LabelledAudio[] clean = material.Clean();
            string source = ModelSource.Write(
            [
                .. WithLevelCues.Select(method => Fit(method, varied, withLevelCues: true)),
                .. Windows.Select(method => Fit(method, clean, withLevelCues: false)),
            ]);
            File.WriteAllText(output, source);
            return 0;
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
    }

    private static (PitchMethod, double[]) Fit(PitchMethod method, LabelledAudio[] clips, bool withLevelCues)
    {
        Example[] examples = [.. clips.SelectMany(clip => CueRecorder.Record(method, clip, withLevelCues))];
        double[] weights = LogisticRegression.Fit(examples);
        double wrong = examples.Count(one => LogisticRegression.Logit(weights, one) > 0 != one.Voiced);
        Console.WriteLine($"{method}: {examples.Length} frames, {wrong / examples.Length:P1} decided wrongly");
        return (method, weights);
    }
}
