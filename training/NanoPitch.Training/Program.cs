using System.CommandLine;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

Option<string> corpus =
    new("--corpus") { Description = "The training corpus", DefaultValueFactory = _ => "../shared/corpus/train" };
Option<string> outDir =
    new("--out-dir") { Description = "Where the C files go", DefaultValueFactory = _ => "native-interop/src/fused" };
Option<string> method = new("--method") { Description = "Train only this one" };
Option<int> seed = new("--seed") { Description = "Decides every random choice", DefaultValueFactory = _ => 1 };
Option<int> steps =
    new("--steps") { Description = "Batches to train on; fused-lite gets fewer", DefaultValueFactory = _ => 70_000 };
method.AcceptOnlyFromAmong([.. Shape.All.Select(shape => shape.Method)]);
RootCommand command =
    new("Trains the fused estimators and writes their weights as C.") { corpus, outDir, method, seed, steps };
command.SetAction(parsed =>
{
    try
    {
        Train(parsed);
        return 0;
    }
    catch (Exception failure)
        when (failure is IOException or InvalidDataException or ArgumentException or ArithmeticException)
    {
        Console.Error.WriteLine(failure.Message);
        return 1;
    }
});
return command.Parse(args).Invoke();

void Train(ParseResult parsed)
{
    (string folder, int stepCount, long seeds) =
        (parsed.GetRequiredValue(outDir), parsed.GetValue(steps), parsed.GetValue(seed) * 100L);
    ArgumentOutOfRangeException.ThrowIfLessThan(stepCount, 2, steps.Name);
    if (!Directory.Exists(folder))
    {
        throw new IOException($"{folder} does not exist; run from the repository's root or give --out-dir");
    }

    TorchSharp.torch.set_num_threads(1);
    (RecordedVoices recorded, RecordedVoices heldOut) = RecordedVoices.Load(parsed.GetRequiredValue(corpus));
    SourcePool heldOutPool = new(heldOut, recordedShare: 1, 200, seed: 0);
    SeededRandom random = new(0);
    Trainer trainer = new(
        new SourcePool(recorded, recordedShare: 0.55, Math.Clamp(stepCount / 12, 240, 5000), seeds + 10),
        [.. Enumerable.Range(0, 500).Select(_ => Scene.OfTalk(random, heldOutPool, Tape.Hops))],
        Console.Out);
    foreach (Shape shape in Shape.All.Where(shape => parsed.GetValue(method) is not { } only || only == shape.Method))
    {
        Weights weights = trainer.Train(shape, (int)Math.Ceiling(shape.StepShare * stepCount), seeds + 20);
        string source = WeightsFile.Format(weights, $"--seed {parsed.GetValue(seed)} --steps {stepCount}");
        File.WriteAllText(Path.Combine(folder, WeightsFile.NameOf(shape)), source);
    }
}
