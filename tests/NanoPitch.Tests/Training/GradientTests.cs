using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using NanoPitch.Training.Numerics;
using NanoPitch.Training.Speech;

namespace NanoPitch.Tests.Training;

public class GradientTests
{
    private const float Step = 0.002f;

    public static TheoryData<string> Methods => [.. Shape.All.Select(shape => shape.Method)];

    /// <summary>A small step along a matrix's gradient must raise the loss by that gradient's length.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void TheBackwardPassGivesTheSlopeOfTheLoss(string method)
    {
        Shape shape = Shape.All.Single(one => one.Method == method);
        (Weights weights, Weights gradients, Tape tape) = (Weights.Random(shape, new(1)), new(shape), new(shape));
        Label[] labels = [.. Enumerable.Range(0, Tape.Hops).Select(hop => Label.Of(hop % 16 < 4 ? 0 : 100 + 5 * hop))];
        double LossBits()
        {
            ForwardPass forward = new(weights, tape);
            forward.ReadWeights();
            forward.Run(new(shape, new RandomCues()));
            return new Loss(tape).Of(labels, 0);
        }

        LossBits();
        BackwardPass backward = new(weights, tape, gradients);
        backward.ReadWeights();
        backward.Run();
        AssertSlopes(weights.Matrices, gradients.Matrices, LossBits);
    }

    [Fact]
    public void SoDoesTheSpeechNetworks()
    {
        const int Steps = 24;
        SeededRandom random = new(3);
        (SpeechWeights weights, SpeechWeights gradients) = (SpeechWeights.Random(random), new());
        Reel[] reels = [.. Enumerable.Range(0, 8).Select(_ => RandomReel(random, Steps))];
        SpeechNetwork Run()
        {
            SpeechNetwork network = new(weights, reels, Steps);
            network.Run();
            return network;
        }

        double LossBits() => Run().Logits
            .Select((logit, row) => (Logit: logit, Reel: reels[row % reels.Length], Step: row / reels.Length))
            .Where(one => !float.IsNaN(one.Reel.Speech[one.Step]))
            .Sum(one => one.Reel.LossWeights[one.Step]
                * Math.Log2(1 + double.Exp2(one.Reel.Speech[one.Step] == 1 ? -one.Logit : one.Logit)));

        Run().AddGradients(gradients);
        AssertSlopes(weights.Matrices, gradients.Matrices, LossBits);
    }

    private static Reel RandomReel(SeededRandom random, int steps)
    {
        Reel reel = new(steps);
        foreach (ref short cueQ11 in reel.CuesQ11.AsSpan())
        {
            cueQ11 = (short)(1024 * random.Normal());
        }

        for (int step = 0; step < steps; step++)
        {
            (reel.Speech[step], reel.BeginsScene[step]) = (random.Pick([0, 1, float.NaN]), random.Chance(0.1));
            reel.LossWeights[step] = random.Pick([1, 3]);
        }

        return reel;
    }

    private static void AssertSlopes(Matrix[] weights, Matrix[] gradients, Func<double> lossBits)
    {
        foreach ((Matrix matrix, Matrix gradient) in weights.Zip(gradients))
        {
            double length = Math.Sqrt(Signal.Power(gradient.All) * gradient.All.Length);
            double LossAfter(double distance)
            {
                Lanes.AddScaled(matrix.All, gradient.All, (float)(distance / length));
                return lossBits();
            }

            double slope = (LossAfter(Step) - LossAfter(-2 * Step)) / (2 * Step);
            LossAfter(Step);
            Assert.InRange(slope / length, 0.98, 1.02);
        }
    }

    /// <summary>Unlike the real cues, these do not depend on the network's results.</summary>
    private sealed unsafe class RandomCues : ICues
    {
        private readonly SeededRandom _random = new(2);

        public void ReadCandidateCues(int count, float* cues, int stride)
        {
            for (int candidate = 0; candidate < Definition.Candidates; candidate++)
            {
                Fill(cues + candidate * stride, count);
            }
        }

        public void ReadFrameCues(float* ownPitchTerms, float* cues) => Fill(cues, Definition.FrameCues.Length);

        public void FeedBack(float* voicingLogits)
        {
        }

        private void Fill(float* cues, int count)
        {
            for (int n = 0; n < count; n++)
            {
                cues[n] = 0.5f * _random.Normal();
            }
        }
    }
}
