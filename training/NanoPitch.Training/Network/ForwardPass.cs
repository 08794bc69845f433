using System.Runtime.Intrinsics;
using NanoPitch.Training.Numerics;
using static NanoPitch.Training.Network.Definition;
using static NanoPitch.Training.Numerics.Lanes;

namespace NanoPitch.Training.Network;

/// <summary>The network in floating point. The golden test holds the C to it.</summary>
internal sealed unsafe class ForwardPass(Weights weights, Tape tape)
{
    private readonly Shape _shape = weights.Shape;
    private readonly Matrix _termWeights = new(weights.Shape.Channels, Terms);
    private readonly Matrix _headWeights = new(weights.Shape.Memory, weights.Shape.Heads);
    private readonly Matrix _terms = new(Candidates, Terms), _heads = new(1, weights.Shape.Heads);

    /// <summary>Must follow any change of the weights.</summary>
    public void ReadWeights()
    {
        _termWeights.CopyTransposed(weights.Term);
        _headWeights.CopyTransposed(weights.Head);
    }

    /// <summary>Moves a scene on by <see cref="Tape.Hops"/>.</summary>
    public void Run(RecurrentState state)
    {
        fixed (float* channels = state.Channels, units = state.Units, heads = state.Heads, logits = state.PitchLogits)
        {
            for (int hop = 0; hop < Tape.Hops; hop++)
            {
                UpdateChannels(hop, state.Cues, channels, heads + Terms);
                AddTerms(hop, logits);
                state.Cues.ReadFrameCues(logits + LookAhead * Candidates, tape.MemoryInputs[hop]);
                UpdateUnits(hop, units);
                UpdateHeads(hop, heads);
                state.Cues.FeedBack(heads);
            }
        }

        state.Hops += Tape.Hops;
    }

    private void UpdateChannels(int hop, ICues cues, float* channels, float* context)
    {
        (int width, int inputs, int recurrent) = (_shape.Channels, _shape.Inputs, _shape.Recurrent);
        int columns = inputs + recurrent;
        float* vectors = tape.ChannelInputs[hop], sums = tape.Channels[hop], offsets = weights.Offsets.Start;
        cues.ReadCandidateCues(inputs, vectors, columns);
        for (int c = 0; c < Candidates; c++)
        {
            Copy(vectors + c * columns + inputs, channels + c * width, recurrent);
            for (int n = 0; n < width; n += Count)
            {
                At(sums + c * width + n) = At(offsets + c * width + n) + At(context + n);
            }
        }

        Product.Add(new Factor(vectors, columns, 1), weights.Channel, sums, Candidates);
        for (int n = 0; n < Candidates * width; n += Count)
        {
            At(channels + Shared + n) =
                At(sums + n) = Vector256.ClampNative(At(sums + n), default, Vector256.Create(GreatestChannel));
        }
    }

    private void AddTerms(int hop, float* logits)
    {
        _terms.SetProduct(new Factor(tape.Channels[hop], _shape.Channels, 1), _termWeights);
        float* terms = _terms.Start, own = logits + LookAhead * Candidates;
        for (int c = 0, stride = _terms.Stride; c < Candidates; c++, terms += stride)
        {
            for (int term = 0; term < LookAhead; term++)
            {
                logits[term * Candidates + c] = logits[(term + 1) * Candidates + c] + terms[term];
            }

            own[c] = terms[LookAhead];
        }

        Copy(tape.SettledLogits[hop], logits, Candidates);
        Softmax(own, OwnTermScale, tape.NewestPosterior[hop], Candidates);
    }

    private void UpdateUnits(int hop, float* units)
    {
        int count = _shape.Memory;
        float* inputs = tape.MemoryInputs[hop], sums = tape.MemorySums[hop], pooled = inputs + FrameCues.Length;
        new Span<float>(pooled, _shape.Channels).Clear();
        Product.Add(Factor.Of(tape.NewestPosterior[hop]), tape.Channels[hop], _shape.Channels, Candidates, pooled, 1);
        Copy(inputs + _shape.UnitsStart, units, count);
        tape.MemorySums.Row(hop).Clear();
        Product.Add(Factor.Of(inputs), weights.Memory, sums);
        GatedUnits.Update(sums, units, units, _shape.Gates, count);
        Copy(tape.Units[hop], units, count);
    }

    private void UpdateHeads(int hop, float* heads)
    {
        _heads.SetProduct(tape.Units.From(hop), _headWeights);
        for (int head = 0; head < _shape.Heads; head++)
        {
            heads[head] = _heads.Start[head] + (head < LookAhead ? heads[head + 1] : 0);
        }

        tape.SettledVoicingLogits[hop] = heads[0];
        tape.NewestVoicingLogits[hop] = OwnTermScale * heads[LookAhead];
    }
}
