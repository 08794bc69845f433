using System.Diagnostics;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>Trains one network on ever new mixtures, always running it with its weights rounded as in C.</summary>
internal sealed class Trainer(SourcePool pool, Scene[] heldOut, TextWriter progress)
{
    private const int WorkerCount = 2; // Not the processor count, or the result would depend on it.
    private const int WarmUpSteps = 200;
    private const int StepsPerReport = 20_000;

    /// <param name="trained">Weights to go on from; null to start afresh.</param>
    public Weights Train(Shape shape, Weights? trained, int steps, float peakRate, long seed)
    {
        Weights exact = trained ?? Weights.Random(shape, new SeededRandom(seed));
        Weights rounded = new(shape);
        exact.RoundInto(rounded);
        Worker[] workers =
            [.. Enumerable.Range(0, WorkerCount).Select(index => new Worker(rounded, pool, seed + 1 + index))];
        RotatedAdam[] optimisers = [.. exact.Matrices.Select(matrix => new RotatedAdam(matrix))];
        Stopwatch clock = Stopwatch.StartNew();
        double usualNorm = 0;
        for (int step = 1; step <= steps; step++)
        {
            Parallel.ForEach(workers, worker => worker.Step());
            float rate = peakRate * Math.Min((float)step / WarmUpSteps, 1.002f - (float)step / steps);
            foreach ((RotatedAdam optimiser, Matrix gradient) in optimisers.Zip(Sum(workers, ref usualNorm)))
            {
                optimiser.Step(gradient, rate);
            }

            exact.RoundInto(rounded);
            if (step % StepsPerReport == 0 || step == steps)
            {
                progress.WriteLine($"{shape.Method}, step {step}, {clock.Elapsed.TotalSeconds:F0} s; held out:");
                progress.WriteLine(Validation.Report(rounded, heldOut));
            }
        }

        return rounded;
    }

    /// <summary>Adds up into the first worker's gradients, and cuts a rare huge one down to twice the usual.</summary>
    private static Matrix[] Sum(Worker[] workers, ref double usualNorm)
    {
        Matrix[] sums = workers[0].Gradients.Matrices;
        foreach ((Matrix sum, Matrix part) in workers.Skip(1).SelectMany(worker => sums.Zip(worker.Gradients.Matrices)))
        {
            Lanes.AddScaled(sum.All, part.All, 1);
        }

        double norm = Math.Sqrt(sums.Sum(matrix => Signal.Power(matrix.All) * matrix.All.Length));
        if (!double.IsFinite(norm))
        {
            throw new ArithmeticException("the gradients are no longer finite; try another seed");
        }

        double allowed = usualNorm == 0 ? norm : Math.Min(norm, 2 * usualNorm);
        usualNorm = usualNorm == 0 ? norm : double.Lerp(usualNorm, allowed, 0.05);
        float scale = (float)(allowed / norm / (WorkerCount * Worker.ScenesPerStep * Tape.Hops));
        foreach (Matrix sum in sums)
        {
            foreach (ref float value in sum.All)
            {
                value *= scale;
            }
        }

        return sums;
    }
}
