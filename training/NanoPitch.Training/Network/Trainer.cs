using System.Diagnostics;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;

namespace NanoPitch.Training.Network;

/// <summary>Trains one network on ever new mixtures, always running it with its weights rounded as in C.</summary>
internal sealed class Trainer(SourcePool pool, Scene[] heldOut, TextWriter progress)
{
    private const int StepsPerReport = 25_000;

    /// <param name="trained">Weights to go on from; null to start afresh.</param>
    public Weights Train(Shape shape, Weights? trained, Course course, long seed)
    {
        Weights exact = trained ?? Weights.Random(shape, new SeededRandom(seed)), rounded = new(shape);
        Descent descent = new(exact.Layers, rounded.Layers, course.Steps, course.PeakRate);
        Worker[] workers =
        [
            .. Enumerable.Range(0, Cores.Workers).Select(index =>
                new Worker(rounded, new SceneMixer(new(seed + 1 + index), pool, course.Mixture), course.LossWeight)),
        ];
        Stopwatch clock = Stopwatch.StartNew();
        for (int step = 1; step <= course.Steps; step++)
        {
            Parallel.ForEach(workers, worker => worker.Step());
            descent.Step(
                [.. workers.Select(worker => worker.Gradients.Matrices)],
                Cores.Workers * Worker.ScenesPerStep * Tape.Hops);
            if (step % StepsPerReport == 0 || step == course.Steps)
            {
                progress.WriteLine($"{shape.Method}, step {step}, {clock.Elapsed.TotalSeconds:F0} s; held out:");
                progress.WriteLine(Validation.Report(rounded, heldOut));
            }
        }

        return rounded;
    }
}
