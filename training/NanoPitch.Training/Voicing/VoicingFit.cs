using NanoPitch.Training.Material;

namespace NanoPitch.Training.Voicing;

/// <summary>Fits the logistic voicing models, and writes them as C# for the firmware.</summary>
internal static class VoicingFit
{
    public const string Folder = "firmware/NanoPitch.Firmware/Voicing";

    /// <summary>As in their paper, these are fitted on clean speech, to the correlation alone.</summary>
    private static readonly PitchMethod[] Windows = [PitchMethod.AcfShort, PitchMethod.AcfRefined];

    public static void Run(Recordings recordings, string root)
    {
        Clip[] varied = VoicingMaterial.Varied(recordings);
        Clip[] clean = VoicingMaterial.Clean(recordings);
        IEnumerable<PitchMethod> withLevelCues = Enum.GetValues<PitchMethod>().Where(VoicingDetectors.UsesLevelModel);
        string source = ModelSource.Write(
        [
            .. withLevelCues.Select(method => Fit(method, varied, withLevelCues: true)),
            .. Windows.Select(method => Fit(method, clean, withLevelCues: false)),
        ]);
        File.WriteAllText(Path.Combine(root, Folder, "FittedModels.g.cs"), source);
    }

    private static (PitchMethod, double[]) Fit(PitchMethod method, Clip[] clips, bool withLevelCues)
    {
        Example[] examples = [.. clips.SelectMany(clip => CueRecorder.Record(method, clip, withLevelCues))];
        double[] weights = LogisticRegression.Fit(examples);
        double wrong = examples.Count(one => LogisticRegression.Logit(weights, one) > 0 != one.Voiced);
        Console.WriteLine($"{method}: {examples.Length} frames, {wrong / examples.Length:P1} decided wrongly");
        return (method, weights);
    }
}
