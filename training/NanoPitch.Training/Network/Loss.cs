using NanoPitch.Training.Material;

namespace NanoPitch.Training.Network;

/// <summary>
/// Cross-entropy, in bits, of the pitch in voiced frames and of voicing, for the settled frame and, more
/// lightly, for the newest one, whose posterior is fed back. It also counts errors, for the progress lines.
/// </summary>
internal sealed unsafe class Loss
{
    public const float NewestWeight = 0.25f;
    public const float VoicingWeight = 2;

    private readonly Block _shares = new(2, Shape.Candidates);
    private int _knownFrames, _voicedFrames, _grossErrors, _frameErrors;
    private double _pitchBits, _voicingBits;

    /// <summary>The true pitch at each hop of the last stretch.</summary>
    public (float SettledHz, float NewestHz)[] Truth { get; } = new (float, float)[Tape.Hops];

    /// <summary>A bell around the true pitch, as wide as the references are unsure.</summary>
    public static void WriteTarget(float hz, Span<float> target)
    {
        float place = Math.Clamp(Shape.PerOctave * MathF.Log2(hz / Shape.LowestHz), 0, Shape.Candidates - 1);
        int first = Math.Max((int)place - 2, 0);
        target.Clear();
        Span<float> bell = target[first..Math.Min((int)place + 4, Shape.Candidates)];
        float total = 0;
        for (int i = 0; i < bell.Length; i++)
        {
            total += bell[i] = MathF.Exp(-(first + i - place) * (first + i - place));
        }

        foreach (ref float share in bell)
        {
            share /= total;
        }
    }

    /// <summary>Writes the gradients of one hop's votes, the oldest frame's first, to the tape.</summary>
    public void Add(Tape tape, int hop, CueStream stream, Block votes, float[] voicingVotes)
    {
        (float settledHz, float newestHz) = Truth[hop] = (stream.PitchHz(Shape.LookAhead), stream.PitchHz(0));
        const float Scale = ForwardPass.OwnVoteScale;
        if (newestHz > 0)
        {
            PitchError(votes[Shape.LookAhead], Scale, newestHz);
            Lanes.AddScaled(
                Tape.RowOf(tape.VoteErrors[hop], Shape.LookAhead), _shares[0], Scale * NewestWeight, Shape.Candidates);
        }

        if (!float.IsNaN(newestHz))
        {
            float error = ForwardPass.Probability(Scale * voicingVotes[Shape.LookAhead]) - (newestHz > 0 ? 1 : 0);
            tape.VoicingErrors[hop][Shape.LookAhead] += Scale * NewestWeight * VoicingWeight * error;
        }

        if (!float.IsNaN(settledHz))
        {
            AddSettled(tape, hop, settledHz, votes[0], ForwardPass.Probability(voicingVotes[0]));
        }
    }

    public override string ToString() =>
        $"GPE {100.0 * _grossErrors / _voicedFrames,5:F2} FFE {100.0 * _frameErrors / _knownFrames,5:F2} " +
        $"bits {_pitchBits / _voicedFrames:F3} {_voicingBits / _knownFrames:F4}";

    private void AddSettled(Tape tape, int hop, float hz, float* saliences, float voicing)
    {
        bool voiced = hz > 0;
        bool gross = false;
        if (voiced)
        {
            int winner = PitchError(saliences, 1, hz);
            gross = Math.Abs(Shape.LowestHz * float.Exp2((float)winner / Shape.PerOctave) / hz - 1) > 0.2;
            for (int candidate = 0; candidate < Shape.Candidates; candidate++)
            {
                float target = _shares[1][candidate];
                _pitchBits -= target > 0 ? target * MathF.Log2(_shares[0][candidate] + target + 1e-7f) : 0;
            }
        }

        for (int vote = 0; vote < Math.Min(Shape.Votes, hop + 1); vote++)
        {
            tape.VoicingErrors[hop - vote][vote] += VoicingWeight * (voicing - (voiced ? 1 : 0));
            Lanes.AddScaled(
                Tape.RowOf(tape.VoteErrors[hop - vote], vote), _shares[0], 1, voiced ? Shape.Candidates : 0);
        }

        _knownFrames++;
        _voicedFrames += voiced ? 1 : 0;
        _grossErrors += gross ? 1 : 0;
        _frameErrors += (voicing >= 0.5) != voiced || gross ? 1 : 0;
        _voicingBits -= MathF.Log2(1e-7f + (voiced ? voicing : 1 - voicing));
    }

    /// <summary>
    /// Leaves posterior - target in the first row of <see cref="_shares"/>, and the target in the second.
    /// </summary>
    private int PitchError(float* logits, float scale, float hz)
    {
        int winner = Lanes.Softmax(logits, scale, _shares[0], Shape.Candidates);
        WriteTarget(hz, _shares.Row(1));
        Lanes.AddScaled(_shares[0], _shares[1], -1, Shape.Candidates);
        return winner;
    }
}
