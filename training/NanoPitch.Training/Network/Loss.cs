using NanoPitch.Training.Material;
using NanoPitch.Training.Numerics;
using static NanoPitch.Training.Network.Definition;

namespace NanoPitch.Training.Network;

/// <summary>
/// Cross-entropy, in bits, of the pitch in voiced frames and of voicing: for the settled frame and, more lightly, for
/// the newest one, which is fed back and is all that the low delay has.
/// </summary>
internal sealed unsafe class Loss(Tape tape)
{
    private const float NewestWeight = 0.3f;
    private const float VoicingWeight = 3;

    // A second term asks only that the pitch be within 20%, which is what a gross error is.
    private const float GrossWeight = 2;
    private const float GrossReach = 3.2f;

    // The target is a bell around the true pitch, as wide as the references are unsure.
    private const float BellSharpness = 2.5f;

    private readonly Matrix _settled = new(1, Candidates), _errors = new(1, Candidates);

    public static float Probability(float logit) => 1 / (1 + float.Exp2(-Math.Clamp(logit, -30, 30)));

    /// <summary>The frame that a hop's oldest or own term is for; unknown before the scene begins.</summary>
    public static Label LabelOf(Label[] labels, int hopsRead, int lookAhead) =>
        hopsRead - NewestDelayHops - lookAhead is >= 0 and int frame ? labels[frame] : Label.MaybeVoiced;

    /// <summary>Writes the errors of the tape's terms, times a weight, and returns the loss.</summary>
    public double Of(Label[] labels, int firstHop, float weight = 1)
    {
        tape.TermErrors.All.Clear();
        tape.HeadErrors.All.Clear();
        double bits = 0;
        for (int hop = 0; hop < Tape.Hops; hop++)
        {
            Label newest = LabelOf(labels, firstHop + hop + 1, 0);
            Label settled = LabelOf(labels, firstHop + hop + 1, LookAhead);
            if (settled.Hz > 0)
            {
                Lanes.Softmax(tape.SettledLogits[hop], 1, _settled.Start, Candidates);
            }

            bits += NewestWeight * Compare(
                newest, tape.NewestPosterior[hop], tape.NewestVoicingLogits[hop], out float error);
            AddErrors(hop, LookAhead, newest, error, weight * OwnTermScale * NewestWeight);
            bits += Compare(settled, _settled.Start, tape.SettledVoicingLogits[hop], out error);
            for (int term = 0; term < Math.Min(Terms, hop + 1); term++)
            {
                AddErrors(hop - term, term, settled, error, weight);
            }
        }

        return bits;
    }

    private void AddErrors(int hop, int term, Label label, float voicingError, float scale)
    {
        tape.HeadErrors[hop][term] += scale * voicingError;
        if (label.Hz > 0)
        {
            Lanes.AddScaled(tape.TermErrorsOf(hop, term), _errors.Start, scale * label.Voicing, Candidates);
        }
    }

    private float Compare(Label label, float* posterior, float voicingLogit, out float voicingError)
    {
        voicingError = 0;
        if (!label.IsKnown)
        {
            return 0;
        }

        float voicing = Probability(voicingLogit);
        voicingError = VoicingWeight * (voicing - label.Voicing);
        float bits = VoicingWeight * (-MathF.Log2(voicing) + (1 - label.Voicing) * Math.Clamp(voicingLogit, -30, 30));
        return label.Hz > 0 ? bits + label.Voicing * ComparePitch(label.Hz, posterior) : bits;
    }

    /// <summary>Leaves the errors of the logits in <see cref="_errors"/>.</summary>
    private float ComparePitch(float hz, float* posterior)
    {
        float place = Math.Clamp(PlaceOf(hz), 0, Candidates - 1);
        float* errors = _errors.Start;
        _errors.All.Clear();
        Lanes.AddScaled(errors, posterior, 1 + GrossWeight, Candidates);

        int first = Math.Max((int)MathF.Ceiling(place - GrossReach), 0);
        int last = Math.Min((int)(place + GrossReach), Candidates - 1);
        float near = 0;
        for (int c = first; c <= last; c++)
        {
            near += posterior[c];
        }

        for (int c = first; c <= last; c++)
        {
            errors[c] -= GrossWeight * posterior[c] / near;
        }

        (first, last) = (Math.Max((int)place - 1, 0), Math.Min((int)place + 2, Candidates - 1));
        Span<float> bell = stackalloc float[4];
        float total = 0, bits = -GrossWeight * MathF.Log2(near);
        for (int c = first; c <= last; c++)
        {
            total += bell[c - first] = MathF.Exp(-BellSharpness * (c - place) * (c - place));
        }

        for (int c = first; c <= last; c++)
        {
            errors[c] -= bell[c - first] / total;
            bits -= bell[c - first] / total * MathF.Log2(posterior[c]);
        }

        return bits;
    }
}
