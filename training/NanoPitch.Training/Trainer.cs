using System.Diagnostics;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training;

/// <summary>Trains one network on ever new mixtures, always running it with its weights rounded as in C.</summary>
internal sealed class Trainer(SourcePool pool, Scene[] heldOut, TextWriter progress)
{
    private const int WorkerCount = 2; // Not the processor count, or the result would depend on it.
    private const int WarmUpSteps = 200;
    private const int Reports = 8;
    private const double PeakRate = 0.004;

    public Weights Train(Shape shape, int steps, long seed)
    {
        Weights exact = Weights.Random(shape, new SeededRandom(seed));
        Weights rounded = new(shape);
        exact.RoundInto(rounded);
        double gradientError = GradientCheck.Run(rounded, heldOut.First(scene => scene.PitchHz[Tape.Hops / 2] > 0));
        progress.WriteLine($"{shape.Method}: gradients are within {gradientError:G2} of autograd's");

        Worker[] workers =
            [.. Enumerable.Range(0, WorkerCount).Select(index => new Worker(rounded, pool, seed + 1 + index))];
        RotatedAdam[] optimisers = [.. exact.Blocks.Select(block => new RotatedAdam(block))];
        Stopwatch clock = Stopwatch.StartNew();
        double usualNorm = 0;
        for (int step = 1; step <= steps; step++)
        {
            Parallel.ForEach(workers, worker => worker.Step());
            Block[] gradients = Sum(workers, ref usualNorm);
            double rate = PeakRate * Math.Min((double)step / WarmUpSteps, 1.002 - (double)step / steps);
            foreach ((RotatedAdam optimiser, Block gradient) in optimisers.Zip(gradients))
            {
                optimiser.Step(gradient, rate);
            }

            exact.RoundInto(rounded);
            if (step * Reports % steps < Reports)
            {
                progress.WriteLine(
                    $"step {step,6}, {clock.Elapsed.TotalSeconds,4:F0} s; held out: {Validate(rounded)}");
            }
        }

        return rounded;
    }

    /// <summary>Adds up into the first worker's gradients, and cuts a rare huge one down to twice the usual.</summary>
    private static Block[] Sum(Worker[] workers, ref double usualNorm)
    {
        Block[] sums = workers[0].Gradients.Blocks;
        foreach ((Block sum, Block part) in workers.Skip(1).SelectMany(worker => sums.Zip(worker.Gradients.Blocks)))
        {
            Lanes.AddScaled(sum.All, part.All, 1);
        }

        double norm = Math.Sqrt(sums.Sum(block => Signal.Power(block.All) * block.All.Length));
        double allowed = usualNorm == 0 ? norm : Math.Min(norm, 2 * usualNorm);
        usualNorm = usualNorm == 0 ? norm : double.Lerp(usualNorm, allowed, 0.05);
        foreach (Block sum in sums)
        {
            foreach (ref float value in sum.All)
            {
                value *= (float)(allowed / norm / (WorkerCount * Worker.Scenes * Tape.Hops));
            }
        }

        return sums;
    }

    private string Validate(Weights weights)
    {
        ForwardPass forward = new(weights, new Tape(weights.Shape));
        (Loss noisy, Loss clean) = (new(), new());
        foreach (Scene scene in heldOut)
        {
            for (Carry carry = new(weights.Shape, scene); carry.Stream.HopsLeft > 0;)
            {
                forward.Run(carry, scene.SnrDb < 7 ? noisy : clean);
            }
        }

        return $"noisy {noisy}; clean {clean}";
    }
}
