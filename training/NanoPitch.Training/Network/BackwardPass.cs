using System.Runtime.Intrinsics;
using NanoPitch.Training.Numerics;
using static NanoPitch.Training.Network.Definition;
using static NanoPitch.Training.Numerics.Lanes;

namespace NanoPitch.Training.Network;

/// <summary>Carries a tape's errors back through its stretch, and adds to the gradients of the weights.</summary>
internal sealed unsafe class BackwardPass(Weights weights, Tape tape, Weights gradients)
{
    private readonly Shape _shape = weights.Shape;
    private readonly Matrix _recurrentWeights = new(weights.Shape.Channels, weights.Shape.Recurrent);
    private readonly Matrix _memoryWeights =
        new(weights.Shape.MemorySums, weights.Shape.Channels + weights.Shape.Memory);

    private readonly Matrix _sumErrors = new(Tape.Hops, weights.Shape.MemorySums);

    // Of the pooled channels, then of the units.
    private readonly Matrix _inputErrors = new(1, weights.Shape.Channels + weights.Shape.Memory);
    private readonly Matrix _channelErrors = new(Candidates, weights.Shape.Channels);

    // Of what each candidate read of the hop before, between rows of zeros.
    private readonly Matrix _recurrentErrors = new(Candidates + 2, weights.Shape.Recurrent);

    /// <summary>Must follow any change of the weights.</summary>
    public void ReadWeights()
    {
        _recurrentWeights.CopyTransposed(weights.Channel, _shape.Inputs);
        _memoryWeights.CopyTransposed(weights.Memory, FrameCues.Length);
    }

    public void Run()
    {
        _inputErrors.All.Clear();
        _recurrentErrors.All.Clear();
        for (int hop = Tape.Hops - 1; hop >= 0; hop--)
        {
            ThroughUnits(hop);
            ThroughPooling(hop);
            ThroughChannels(hop);
        }

        Product.Add(tape.HeadErrors.Transposed, tape.Units, gradients.Head.Start, _shape.Heads);
        Product.Add(tape.MemoryInputs.Transposed, _sumErrors, gradients.Memory.Start, _shape.MemoryInputs);
    }

    private void ThroughUnits(int hop)
    {
        float* unitErrors = _inputErrors.Start + _shape.Channels;
        float* lastUnits = tape.MemoryInputs[hop] + _shape.UnitsStart;
        Product.Add(tape.HeadErrors.From(hop), weights.Head, unitErrors);
        GatedUnits.CarryBack(
            tape.MemorySums[hop], lastUnits, unitErrors, _sumErrors[hop], _shape.Gates, _shape.Memory);
        _inputErrors.All[.._shape.Channels].Clear();
        Product.Add(_sumErrors.From(hop), _memoryWeights, _inputErrors.Start);
    }

    /// <summary>Starts each channel's error, from the pooling and from the hop after.</summary>
    private void ThroughPooling(int hop)
    {
        (int width, int recurrent) = (_shape.Channels, _shape.Recurrent);
        float* pooledErrors = _inputErrors.Start, posterior = tape.NewestPosterior[hop];
        float* ownTermErrors = tape.TermErrorsOf(hop, LookAhead), channels = tape.Channels[hop];
        float* errors = _channelErrors.Start, later = _recurrentErrors[1];
        float mean = Dot(pooledErrors, tape.MemoryInputs[hop] + FrameCues.Length, width);
        for (int c = 0; c < Candidates; c++, channels += width, errors += width, later += recurrent)
        {
            ownTermErrors[c] += OwnTermScale * Ln2 * posterior[c] * (Dot(pooledErrors, channels, width) - mean);
            for (int n = 0; n < width; n += Count)
            {
                At(errors + n) = posterior[c] * At(pooledErrors + n) + At(later + Shared + n);
            }

            for (int n = 0; n < Shared; n += Vector128<float>.Count)
            {
                *(Vector128<float>*)(errors + n) += Vector128.Load(later - Shared + n);
                *(Vector128<float>*)(errors + width - Shared + n) += Vector128.Load(later + recurrent + n);
            }
        }
    }

    private void ThroughChannels(int hop)
    {
        (int width, int columns) = (_shape.Channels, weights.Channel.Rows);
        float* errors = _channelErrors.Start, channels = tape.Channels[hop], termErrors = tape.TermErrors[hop];
        float* offsetErrors = gradients.Offsets.Start;
        Product.Add(new Factor(termErrors, 1, Candidates), weights.Term, errors, Candidates);
        Product.Add(new Factor(termErrors, Candidates, 1), channels, width, Candidates, gradients.Term.Start, Terms);
        for (int first = 0; first < width; first += Count)
        {
            Vector256<float> contextError = default;
            for (int n = first; n < Candidates * width; n += width)
            {
                Vector256<float> error = At(errors + n) &= Vector256.GreaterThan(At(channels + n), default)
                    & Vector256.LessThan(At(channels + n), Vector256.Create(GreatestChannel));
                At(offsetErrors + n) += error;
                contextError += error;
            }

            if (hop > 0)
            {
                At(tape.HeadErrors[hop - 1] + Terms + first) = contextError;
            }
        }

        Product.Add(new Factor(tape.ChannelInputs[hop], 1, columns), _channelErrors, gradients.Channel.Start, columns);
        _recurrentErrors.All.Clear();
        Product.Add(_channelErrors.From(0), _recurrentWeights, _recurrentErrors[1], Candidates);
    }
}
