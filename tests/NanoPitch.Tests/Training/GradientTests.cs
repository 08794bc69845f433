using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using NanoPitch.Training.Numerics;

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
        foreach ((Matrix matrix, Matrix gradient) in weights.Matrices.Zip(gradients.Matrices))
        {
            double length = Math.Sqrt(Signal.Power(gradient.All) * gradient.All.Length);
            double LossAfter(double distance)
            {
                Lanes.AddScaled(matrix.All, gradient.All, (float)(distance / length));
                return LossBits();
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

        public void FeedBack(float ownVoicingTerm)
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
