using NanoPitch.Training.Material;

namespace NanoPitch.Training.Network;

/// <summary>A network's errors on held-out scenes, by its likeliest candidate and with no hysteresis.</summary>
internal sealed class Validation
{
    private int _frames, _voiced, _pitched, _gross, _falseAlarms, _misses;
    private double _bits;

    /// <summary>A line for each kind of scene, with errors in percent and the loss in bits a frame.</summary>
    public static string Report(Weights weights, Scene[] scenes)
    {
        Tape tape = new(weights.Shape);
        (ForwardPass forward, Loss loss, Validation all) = (new(weights, tape), new(tape), new());
        forward.ReadWeights();
        List<string> lines = [];
        foreach (IGrouping<SceneKind, Scene> group in scenes.GroupBy(scene => scene.Kind).OrderBy(group => group.Key))
        {
            Validation own = new();
            foreach (Scene scene in group)
            {
                RecurrentState state = new(weights.Shape, new CueStream(scene.Pcm));
                for (int firstHop = 0; firstHop + Tape.Hops <= scene.Labels.Length; firstHop += Tape.Hops)
                {
                    forward.Run(state);
                    double bits = loss.Of(scene.Labels, firstHop);
                    own.Add(tape, scene.Labels, firstHop, bits);
                    all.Add(tape, scene.Labels, firstHop, bits);
                }
            }

            lines.Add($"  {group.Key,-14}{own}");
        }

        return string.Join('\n', [.. lines, $"  {"All",-14}{all}"]);
    }

    public override string ToString() =>
        $"GPE {Percent(_gross, _pitched)}  FFE {Percent(_falseAlarms + _misses, _frames)}  "
        + $"fa {Percent(_falseAlarms, _frames - _voiced)}  missed {Percent(_misses, _voiced)}  "
        + $"loss {_bits / _frames:F4}";

    private static string Percent(int count, int total) => $"{100.0 * count / Math.Max(total, 1),5:F2}";

    private static bool IsGross(ReadOnlySpan<float> logits, float hz)
    {
        int best = 0;
        for (int c = 1; c < logits.Length; c++)
        {
            best = logits[c] > logits[best] ? c : best;
        }

        return best < Definition.PlaceOf(0.8f * hz) || best > Definition.PlaceOf(1.2f * hz);
    }

    private void Add(Tape tape, Label[] labels, int firstHop, double bits)
    {
        _bits += bits;
        for (int hop = 0; hop < Tape.Hops; hop++)
        {
            Label label = Loss.LabelOf(labels, firstHop + hop + 1, Definition.LookAhead);
            (bool voiced, bool called) = (label.Voicing >= 0.5, tape.SettledVoicingLogits[hop] >= 0);
            bool pitched = voiced && label.Hz > 0;
            bool gross = pitched && IsGross(tape.SettledLogits.Row(hop), label.Hz);
            _frames += label.IsKnown ? 1 : 0;
            _voiced += voiced ? 1 : 0;
            _pitched += pitched ? 1 : 0;
            _gross += gross ? 1 : 0;
            _falseAlarms += label.IsKnown && !voiced && called ? 1 : 0;
            _misses += voiced && (gross || !called) ? 1 : 0;
        }
    }
}
