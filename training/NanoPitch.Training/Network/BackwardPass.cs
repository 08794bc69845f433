using System.Runtime.Intrinsics;

namespace NanoPitch.Training.Network;

/// <summary>
/// Back-propagation through a tape, written out since autograd is slow on so small a recurrent network.
/// <see cref="GradientCheck"/> holds it to autograd's result. Rounding counts as the identity.
/// </summary>
internal sealed unsafe class BackwardPass(Weights weights, Tape tape, Weights gradients)
{
    private readonly Shape _shape = weights.Shape;
    private readonly int[] _voteRows = Tape.Offsets(0, Shape.Votes);
    private readonly int[] _ownRows = Tape.Offsets(0, weights.Shape.Channels);
    private readonly int[] _upperRows = Tape.Offsets(0, weights.Shape.Channels, candidatesAside: 1);
    private readonly int[] _lowerRows = Tape.Offsets(0, weights.Shape.Channels, candidatesAside: -1);
    private readonly Block _channelErrors = new(Tape.Hops, weights.Shape.Channels * RowKernels.Stride);
    private readonly Block _sumErrors = new(Tape.Hops, 2 * weights.Shape.Memory);
    private readonly Block _unitErrors = new(1, weights.Shape.Memory);

    /// <summary>Adds the tape's gradients.</summary>
    public void Run()
    {
        _unitErrors.All.Clear();
        for (int hop = Tape.Hops - 1; hop >= 0; hop--)
        {
            for (int vote = 0; vote < Shape.Votes; vote++)
            {
                ThroughHead(vote, tape.VoicingErrors[hop][vote], tape.MemoryBefore(hop + 1));
            }

            ThroughMemory(hop);
            GatherChannelErrors(hop);
            ThroughChannels(hop);
        }

        RowKernels.AddOuterProducts(gradients.Channel, _channelErrors, tape.Rows, 0, tape.InputOffsets);
        RowKernels.AddOuterProducts(gradients.Vote, tape.VoteErrors, tape.Rows, 1, tape.ChannelOffsets);
        AddMemoryGradients();
    }

    private static Vector512<float> SquashSlope(Vector512<float> x) =>
        Vector512.MaxNative(Vector512<float>.One - Vector512.Abs(x) / 2, default);

    private void ThroughHead(int head, float error, float* units)
    {
        Lanes.AddScaled(gradients.Head[head], units, error, _shape.Memory);
        Lanes.AddScaled(_unitErrors.Start, weights.Head[head], error, _shape.Memory);
    }

    private float MemoryInputError(int hop, int input) =>
        Lanes.Dot(weights.Memory[input], _sumErrors[hop], 2 * _shape.Memory);

    private void ThroughMemory(int hop)
    {
        int units = _shape.Memory;
        for (int first = 0; first < units; first += Lanes.Count)
        {
            Vector512<float> errors = Vector512.Load(_unitErrors.Start + first);
            Vector512<float> gateSums = Vector512.Load(tape.MemorySums[hop] + first);
            Vector512<float> targetSums = Vector512.Load(tape.MemorySums[hop] + units + first);
            Vector512<float> gates = ForwardPass.Gate(gateSums);
            Vector512<float> gaps = ForwardPass.Squash(targetSums) - Vector512.Load(tape.MemoryBefore(hop) + first);
            (errors * gaps * SquashSlope(gateSums) / 2).Store(_sumErrors[hop] + first);
            (errors * gates * SquashSlope(targetSums)).Store(_sumErrors[hop] + units + first);
            (errors - errors * gates).Store(_unitErrors.Start + first);
        }

        for (int unit = 0; unit < units; unit++)
        {
            _unitErrors.Start[unit] += MemoryInputError(hop, _shape.Summary + unit);
        }
    }

    /// <summary>
    /// A channel is read by the pooling, the votes, and the next hop's own and neighbouring candidates.
    /// </summary>
    private void GatherChannelErrors(int hop)
    {
        _channelErrors.Row(hop).Clear();
        float* errors = Tape.RowOf(_channelErrors[hop], 0);
        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            float pooledError = MemoryInputError(hop, _shape.PooledStart + channel);
            Lanes.AddScaled(errors + channel * RowKernels.Stride, tape.Posteriors[hop], pooledError, Shape.Candidates);
        }

        void FromNextHop(int firstChannel, int firstInput, int[] rows)
        {
            if (hop + 1 < Tape.Hops)
            {
                RowKernels.AddProducts(
                    Tape.RowOf(_channelErrors[hop], firstChannel), weights.Channel.Start + firstInput,
                    1, _shape.ChannelInputs, _channelErrors[hop + 1], rows);
            }
        }

        for (int first = 0; first < _shape.Channels; first += 4)
        {
            RowKernels.AddProducts(
                errors + first * RowKernels.Stride, weights.Vote.Start + first, 1, _shape.Channels,
                tape.VoteErrors[hop], _voteRows);
            FromNextHop(first, _shape.Inputs + Shape.Shared + first, _ownRows);
        }

        FromNextHop(_shape.Channels - Shape.Shared, _shape.Inputs, _upperRows);
        FromNextHop(0, _shape.ChannelInputs - Shape.Shared, _lowerRows);
    }

    private void ThroughChannels(int hop)
    {
        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            float* errors = Tape.RowOf(_channelErrors[hop], channel);
            float* values = tape.ChannelBefore(hop + 1, channel);
            float* offsets = gradients.Offsets[channel];
            Vector512<float> totals = default;
            for (int first = 0; first < Shape.Candidates; first += Lanes.Count)
            {
                Vector512<float> value = Vector512.Load(values + first);
                Vector512<float> error = Vector512.Load(errors + first) & Vector512.GreaterThan(value, default)
                    & Vector512.LessThan(value, Vector512.Create(ForwardPass.GreatestChannel));
                error.Store(errors + first);
                (Vector512.Load(offsets + first) + error).Store(offsets + first);
                totals += error;
            }

            ThroughHead(Shape.Votes + channel, Vector512.Sum(totals), tape.MemoryBefore(hop));
        }
    }

    private void AddMemoryGradients()
    {
        (int inputCount, int sumCount) = (_shape.MemoryInputs, 2 * _shape.Memory);
        for (int input = 0; input < inputCount; input++)
        {
            for (int first = 0; first < sumCount; first += 2 * Lanes.Count)
            {
                float* totals = gradients.Memory[input] + first;
                (Vector512<float> low, Vector512<float> high) =
                    (Vector512.Load(totals), Vector512.Load(totals + Lanes.Count));
                float* errors = _sumErrors.Start + first;
                float* values = tape.MemoryInputs.Start + input;
                for (int hop = 0; hop < Tape.Hops; hop++, errors += sumCount, values += inputCount)
                {
                    low = Vector512.FusedMultiplyAdd(Vector512.Load(errors), Vector512.Create(*values), low);
                    high = Vector512.FusedMultiplyAdd(
                        Vector512.Load(errors + Lanes.Count), Vector512.Create(*values), high);
                }

                low.Store(totals);
                high.Store(totals + Lanes.Count);
            }
        }
    }
}
