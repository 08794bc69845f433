using System.Diagnostics;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training.Speech;

/// <summary>Trains the speech network on what a finished pitch network makes of many hours of scenes.</summary>
internal sealed class SpeechTrainer(Weights pitch, TextWriter progress)
{
    // Reels take turns, or a batch would be much like the last for as long as a scene lasts.
    private const int ReelCount = 256, ReelsPerNetwork = 8, NetworksPerBatch = 8;
    private const int HeldOutHours = 6;
    private const int StretchSteps = 128; // 2.6 s, over which the gradients are carried back.
    private const int BatchesPerReport = 10_000;

    public SpeechWeights Train(SourcePool pool, SourcePool heldOutPool, double hours, int batches, long seed)
    {
        Stopwatch clock = Stopwatch.StartNew();
        (Reel[] reels, Reel[] heldOut) = (Record(pool, hours, seed), Record(heldOutPool, HeldOutHours, seed: 0));
        SeededRandom random = new(seed);
        SpeechWeights exact = SpeechWeights.Random(random), rounded = new();
        SpeechWeights[] gradients = [.. Enumerable.Range(0, Cores.Workers).Select(_ => new SpeechWeights())];
        SeededRandom[] shifts = [.. gradients.Select((_, worker) => new SeededRandom(seed + 1 + worker))];
        Descent descent = new(exact.Layers, rounded.Layers, batches, Recipe.SpeechRate);
        SpeechNetwork[] networks =
            [.. reels.Chunk(ReelsPerNetwork).Select(some => new SpeechNetwork(rounded, some, StretchSteps))];
        for (int batch = 1; batch <= batches; batch++)
        {
            Parallel.For(0, Cores.Workers, worker =>
            {
                Array.ForEach(gradients[worker].Matrices, matrix => matrix.All.Clear());
                for (int turn = worker; turn < NetworksPerBatch; turn += Cores.Workers)
                {
                    SpeechNetwork network = networks[(batch * NetworksPerBatch + turn) % networks.Length];
                    network.ShiftCues(shifts[worker], Recipe.SpeechCueSpread);
                    network.Run();
                    network.AddGradients(gradients[worker]);
                }
            });
            descent.Step([.. gradients.Select(one => one.Matrices)], NetworksPerBatch * ReelsPerNetwork * StretchSteps);
            if (batch % BatchesPerReport == 0 || batch == batches)
            {
                progress.WriteLine($"speech, step {batch}, {clock.Elapsed.TotalSeconds:F0} s; held out:");
                progress.WriteLine(SpeechValidation.Report(rounded, heldOut));
            }
        }

        return rounded;
    }

    private Reel[] Record(SourcePool pool, double hours, long seed)
    {
        int steps = Signal.Hops(3600 * hours / ReelCount) / SpeechWeights.HopsPerStep;
        return Cores.Make(ReelCount, index =>
            Reel.Record(new SceneMixer(new((seed << 24) + index), pool, Recipe.ForSpeech).Next, pitch, steps));
    }
}
