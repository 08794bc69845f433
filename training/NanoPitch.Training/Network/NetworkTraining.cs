using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;

namespace NanoPitch.Training.Network;

/// <summary>The network command: from the corpus to the weights and their golden files.</summary>
internal static class NetworkTraining
{
    public const string WeightsFolder = "native-interop/src/methods/fused";
    public const string GoldenFolder = "tests/native/golden";

    private const float FreshRate = 0.005f, ResumedRate = FreshRate / 2;
    private const double RecordedShare = 0.75;
    private const int HeldOutVoices = 300, HeldOutScenes = 1000;

    public static void Run(
        Recordings training, Recordings heldOut, Shape[] shapes, int steps, float? rate, int seed, bool resume,
        string root)
    {
        string PathOf(Shape shape) => Path.Combine(root, WeightsFolder, WeightsFile.NameOf(shape));
        Dictionary<Shape, Weights?> starts = shapes.ToDictionary(
            shape => shape, shape => resume ? WeightsFile.Parse(File.ReadAllText(PathOf(shape)), shape) : null);
        SourcePool heldOutPool = new(heldOut, recordedShare: 1, HeldOutVoices, seed: 0);
        SeededRandom random = new(0);
        Trainer trainer = new(
            new SourcePool(training, RecordedShare, Math.Clamp(steps / 8, 240, 3000), 100L * seed + 10),
            [.. Enumerable.Range(0, HeldOutScenes).Select(_ => SceneMixer.Random(random, heldOutPool))],
            Console.Out);
        float peak = rate ?? (resume ? ResumedRate : FreshRate);
        foreach (Shape shape in shapes.OrderBy(shape => shape.Memory))
        {
            Weights weights = trainer.Train(shape, starts[shape], steps, peak, 100L * seed + 20);
            string options = FormattableString.Invariant(
                $"--method {shape.Method} --seed {seed} --steps {steps} --rate {peak}{(resume ? " --resume" : "")}");
            File.WriteAllText(PathOf(shape), WeightsFile.Format(weights, options));
            File.WriteAllText(Path.Combine(root, GoldenFolder, GoldenFile.NameOf(shape)), GoldenFile.Format(weights));
        }
    }
}
