using System.Runtime.Intrinsics;

namespace NanoPitch.Training.Network;

/// <summary>Runs the network as native-interop/src/fused does, with its rounding of channels and posteriors.</summary>
internal sealed unsafe class ForwardPass(Weights weights, Tape tape)
{
    public const float ChannelSteps = 32;
    public const float GreatestChannel = 255 / ChannelSteps;

    /// <summary>A frame's own vote is half of what it knows without look-ahead.</summary>
    public const float OwnVoteScale = 2;

    private const int NearbyReach = 2;
    public const int UsualReach = 4;
    private const int UsualGroup = 4;

    private readonly Shape _shape = weights.Shape;
    private readonly Block _votes = new(Shape.Votes, RowKernels.Stride);
    private readonly float[] _voicingVotes = new float[Shape.Votes];
    private readonly float[] _massBelow = new float[Shape.Candidates + 2 * UsualReach + 1];

    /// <summary>x - x|x|/4 up to ±2.</summary>
    public static Vector512<float> Squash(Vector512<float> x)
    {
        x = Vector512.ClampNative(x, Vector512.Create(-2f), Vector512.Create(2f));
        return x - x * Vector512.Abs(x) / 4;
    }

    public static Vector512<float> Gate(Vector512<float> x) => (Squash(x) + Vector512<float>.One) / 2;

    public static float Probability(float logit) => 1 / (1 + float.Exp2(-logit));

    /// <summary>Runs the next <see cref="Tape.Hops"/> hops, and leaves their errors on the tape.</summary>
    public void Run(Carry carry, Loss loss)
    {
        carry.Channels.CopyTo(Channels(0));
        carry.Memory.CopyTo(new Span<float>(tape.MemoryBefore(0), _shape.Memory));
        carry.Tally.CopyTo(_votes.All);
        carry.VoicingTally.CopyTo(_voicingVotes, 0);
        tape.VoteErrors.All.Clear();
        tape.VoicingErrors.All.Clear();
        carry.MassBelow.CopyTo(_massBelow, 0);
        for (int hop = 0; hop < Tape.Hops; hop++)
        {
            carry.Stream.Next(tape.Input(hop, Shape.Beliefs), RowKernels.Stride, tape.MemoryInputs[hop]);
            WriteBeliefs(hop, carry.Usual);
            UpdateChannels(hop);
            _votes.Row(Shape.LookAhead).Clear();
            RowKernels.AddProducts(
                _votes.Start, weights.Vote.Start, _shape.Channels, 1, tape.Rows[hop + 1], tape.ChannelOffsets);
            Summarise(hop);
            UpdateMemory(hop);
            UpdateUsual(carry.Usual, Probability(OwnVoteScale * _voicingVotes[Shape.LookAhead]));
            loss.Add(tape, hop, carry.Stream, _votes, _voicingVotes);

            _votes.All[RowKernels.Stride..].CopyTo(_votes.All);
            _voicingVotes.AsSpan(1).CopyTo(_voicingVotes);
        }

        Channels(Tape.Hops).CopyTo(carry.Channels);
        new Span<float>(tape.MemoryBefore(Tape.Hops), _shape.Memory).CopyTo(carry.Memory);
        _massBelow.CopyTo(carry.MassBelow, 0);
        _votes.All[..carry.Tally.Length].CopyTo(carry.Tally);
        _voicingVotes.AsSpan(0, Shape.LookAhead).CopyTo(carry.VoicingTally);
    }

    private Span<float> Channels(int hop) => tape.Rows.Row(hop)[(_shape.Inputs * RowKernels.Stride)..];

    private void Accumulate(ReadOnlySpan<float> posterior)
    {
        float total = 0;
        for (int candidate = 0; candidate < Shape.Candidates; candidate++)
        {
            _massBelow[candidate + UsualReach + 1] = total += posterior[candidate];
        }

        _massBelow.AsSpan(Shape.Candidates + UsualReach).Fill(total);
    }

    private Vector512<float> Masses(int first, int reach) =>
        Vector512.Create(_massBelow, first + UsualReach + reach + 1)
        - Vector512.Create(_massBelow, first + UsualReach - reach);

    private void WriteBeliefs(int hop, float[] usual)
    {
        float* nearby = tape.Input(hop, 0);
        for (int first = 0; first < Shape.Candidates; first += Lanes.Count)
        {
            Masses(first, NearbyReach).Store(nearby + first);
            (Vector512.Create(usual, first) * 2).Store(tape.Input(hop, 3) + first);
        }

        const int Overlap = Shape.Candidates - Shape.PerOctave;
        new Span<float>(nearby, Overlap).CopyTo(new(tape.Input(hop, 1) + Shape.PerOctave, Overlap));
        new Span<float>(nearby + Shape.PerOctave, Overlap).CopyTo(new(tape.Input(hop, 2), Overlap));
    }

    private void UpdateUsual(float[] usual, float voicing)
    {
        float pace = voicing * 256;
        for (int first = 0; first < Shape.Candidates; first += UsualGroup)
        {
            // C keeps 14 bits and rounds down, which empties the far groups sooner.
            float mass = _massBelow[first + UsualGroup + 2 * UsualReach] - _massBelow[first];
            usual.AsSpan(first, UsualGroup).Fill(usual[first] + MathF.Floor((mass - usual[first]) * pace) / 16384);
        }
    }

    private void UpdateChannels(int hop)
    {
        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            float context = Lanes.Dot(weights.Head[Shape.Votes + channel], tape.MemoryBefore(hop), _shape.Memory);
            for (int first = 0; first < Shape.Candidates; first += Lanes.Count)
            {
                (Vector512.Load(weights.Offsets[channel] + first) + Vector512.Create(context))
                    .Store(tape.ChannelBefore(hop + 1, channel) + first);
            }
        }

        for (int channel = 0; channel < _shape.Channels; channel += 4)
        {
            RowKernels.AddProducts(
                tape.ChannelBefore(hop + 1, channel), weights.Channel[channel], _shape.ChannelInputs, 1,
                tape.Rows[hop], tape.InputOffsets);
        }

        float* values = tape.ChannelBefore(hop + 1, 0);
        for (int i = 0; i < _shape.Channels * RowKernels.Stride - Lanes.Count; i += Lanes.Count)
        {
            Vector512<float> stepped = Vector512.Floor(Vector512.Load(values + i) * ChannelSteps) * (1 / ChannelSteps);
            Vector512.ClampNative(stepped, default, Vector512.Create(GreatestChannel)).Store(values + i);
        }
    }

    private void Summarise(int hop)
    {
        float* ownVotes = _votes[Shape.LookAhead];
        float* posterior = tape.Posteriors[hop];
        int winner = Lanes.Softmax(ownVotes, OwnVoteScale, posterior, Shape.Candidates);
        Accumulate(tape.Posteriors.Row(hop));
        for (int first = 0; first < Shape.Candidates; first += Lanes.Count)
        {
            (Vector512.Floor(Vector512.Load(posterior + first) * 256) * (1f / 256)).Store(posterior + first);
        }

        float* next = tape.MemoryInputs[hop] + Shape.FrameCues;
        *next++ = _massBelow[winner + UsualReach + NearbyReach + 1] - _massBelow[winner + UsualReach - NearbyReach];
        *next++ = (winner - Shape.Candidates / 2) / 32f;
        *next++ = Math.Clamp(ownVotes[winner] / 8, -4, 4);
        *next++ = 1;
        for (int input = 0; input < _shape.Inputs; input++)
        {
            *next++ = tape.Input(hop, input)[winner];
        }

        for (int channel = 0; channel < _shape.Channels; channel++)
        {
            *next++ = Lanes.Dot(tape.ChannelBefore(hop + 1, channel), posterior, Shape.Candidates);
        }
    }

    private void UpdateMemory(int hop)
    {
        float* sums = tape.MemorySums[hop];
        float* inputs = tape.MemoryInputs[hop];
        float* matrix = weights.Memory.Start;
        int units = _shape.Memory;
        for (int first = 0; first < units; first += Lanes.Count)
        {
            Vector512<float> gates = default, targets = default;
            for (int input = 0; input < _shape.MemoryInputs; input++)
            {
                float* row = matrix + 2 * units * input + first;
                gates = Vector512.FusedMultiplyAdd(Vector512.Load(row), Vector512.Create(inputs[input]), gates);
                targets =
                    Vector512.FusedMultiplyAdd(Vector512.Load(row + units), Vector512.Create(inputs[input]), targets);
            }

            gates.Store(sums + first);
            targets.Store(sums + units + first);
            Vector512<float> old = Vector512.Load(tape.MemoryBefore(hop) + first);
            (old + Gate(gates) * (Squash(targets) - old)).Store(tape.MemoryBefore(hop + 1) + first);
        }

        _voicingVotes[Shape.LookAhead] = 0;
        for (int vote = 0; vote < Shape.Votes; vote++)
        {
            _voicingVotes[vote] += Lanes.Dot(weights.Head[vote], tape.MemoryBefore(hop + 1), units);
        }
    }
}
