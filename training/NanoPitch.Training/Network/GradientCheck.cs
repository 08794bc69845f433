using NanoPitch.Training.Material;
using static TorchSharp.torch;

namespace NanoPitch.Training.Network;

/// <summary>The network in plain tensor operations, whose autograd vouches for the hand-vectorised passes.</summary>
internal static class GradientCheck
{
    private const double Tolerance = 0.01;

    /// <summary>
    /// Compares the gradients of a scene's first stretch, which must have voice in it. Returns the worst relative
    /// error.
    /// </summary>
    public static double Run(Weights weights, Scene scene)
    {
        Shape shape = weights.Shape;
        (Tape tape, Loss loss, Weights gradients) = (new(shape), new(), new(shape));
        new ForwardPass(weights, tape).Run(new Carry(shape, scene), loss);
        new BackwardPass(weights, tape, gradients).Run();

        using var scope = NewDisposeScope();
        Tensor[] leaves = [.. weights.Blocks.Select(block => block.ToTensor().requires_grad_())];

        // A collection could free the Scalars that TorchSharp makes from numbers while LibTorch still reads them.
        GC.TryStartNoGCRegion(100_000_000);
        TotalLoss(shape, leaves, tape, loss).backward();
        GC.EndNoGCRegion();

        double worst = leaves.Zip(gradients.Blocks, (leaf, block) =>
            ((leaf.grad()! - block.ToTensor()).norm() / leaf.grad()!.norm()).item<float>()).Aggregate(Math.Max);
        return worst < Tolerance
            ? worst
            : throw new ArithmeticException($"the backward pass is {worst:P1} off autograd's gradients");
    }

    private static Tensor TotalLoss(Shape shape, Tensor[] leaves, Tape tape, Loss loss)
    {
        (Tensor channelWeights, Tensor offsets, Tensor voteWeights, Tensor memoryWeights, Tensor headWeights) =
            (leaves[0], leaves[1], leaves[2], leaves[3], leaves[4]);
        Tensor rows =
            tape.Rows.ToTensor().view(Tape.Hops + 1, -1, RowKernels.Stride).narrow(2, Lanes.Count, Shape.Candidates);
        (Tensor summaries, Tensor posteriors) = (tape.MemoryInputs.ToTensor(), tape.Posteriors.ToTensor());
        (Tensor channels, Tensor memory, Tensor total) =
            (zeros(shape.Channels, Shape.Candidates), zeros(shape.Memory), zeros(1));
        List<(Tensor Pitch, Tensor Voicing)> votes = [];
        for (int hop = 0; hop < Tape.Hops; hop++)
        {
            Tensor padded = nn.functional.pad(channels, [1, 1]);
            Tensor lower = padded.narrow(0, shape.Channels - Shape.Shared, Shape.Shared).narrow(1, 0, Shape.Candidates);
            Tensor upper = padded.narrow(0, 0, Shape.Shared).narrow(1, 2, Shape.Candidates);
            Tensor context = headWeights.narrow(0, Shape.Votes, shape.Channels).matmul(memory).unsqueeze(1);
            Tensor heard = cat([rows[hop].narrow(0, 0, shape.Inputs), lower, channels, upper]);
            channels = Rectify(channelWeights.matmul(heard) + offsets + context);

            Tensor inputs =
                cat([summaries[hop].narrow(0, 0, shape.PooledStart), channels.matmul(posteriors[hop]), memory]);
            Tensor sums = inputs.matmul(memoryWeights).clamp(-2, 2);
            Tensor[] squashed = (sums - sums * sums.abs() / 4).chunk(2);
            memory += (squashed[0] + 1) / 2 * (squashed[1] - memory);

            votes.Add((voteWeights.matmul(channels), headWeights.narrow(0, 0, Shape.Votes).matmul(memory)));
            var cast = Enumerable.Range(0, Math.Min(Shape.Votes, hop + 1))
                .Select(vote => (Pitch: votes[hop - vote].Pitch[vote], Voicing: votes[hop - vote].Voicing[vote]));
            var settled = cast.Aggregate((sum, next) => (sum.Pitch + next.Pitch, sum.Voicing + next.Voicing));
            total += Bits(settled.Pitch, settled.Voicing, loss.Truth[hop].SettledHz) + Loss.NewestWeight * Bits(
                votes[hop].Pitch[Shape.LookAhead] * ForwardPass.OwnVoteScale,
                votes[hop].Voicing[Shape.LookAhead] * ForwardPass.OwnVoteScale,
                loss.Truth[hop].NewestHz);
        }

        return total;
    }

    private static Tensor Rectify(Tensor sums)
    {
        Tensor stepped = ((sums * ForwardPass.ChannelSteps).floor() / ForwardPass.ChannelSteps)
            .clamp(0, ForwardPass.GreatestChannel).detach();
        return stepped + (sums - sums.detach()) * (stepped.gt(0) & stepped.lt(ForwardPass.GreatestChannel));
    }

    private static Tensor Bits(Tensor saliences, Tensor voicing, float hz)
    {
        if (float.IsNaN(hz))
        {
            return zeros(1);
        }

        float ln2 = MathF.Log(2);
        Tensor nats = Loss.VoicingWeight * (voicing * (hz > 0 ? -ln2 : ln2)).exp().log1p();
        if (hz > 0)
        {
            float[] target = new float[Shape.Candidates];
            Loss.WriteTarget(hz, target);
            nats -= (saliences * ln2).log_softmax(0).dot(tensor(target));
        }

        return nats / ln2;
    }
}
