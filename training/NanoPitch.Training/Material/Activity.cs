using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Says which frames are speech: the voiced ones, the consonants beside them, and short gaps.</summary>
internal static class Activity
{
    private const int ConsonantHops = 12;
    private const double AboveBackgroundDb = 9, FaintestDb = -36;

    // Longer gaps are left to the hang time, or the network could not let go soon after the end.
    private const int ClosedGapHops = 10;
    private const int FreeHopsBefore = 2, FreeHopsAfter = 4;

    /// <summary>For one talker in quiet. A sound far from any voicing, such as a breath, may count as either.</summary>
    public static Clip Marked(Clip clip)
    {
        double[] powers =
        [
            .. clip.Labels.Select((_, hop) => Signal.Power(
                clip.Samples.AsSpan(Math.Max(hop * Signal.HopSamples - Signal.HopSamples / 2, 0), Signal.HopSamples))),
        ];
        double active = Signal.ActivePower(clip.Samples);
        double background = powers.Where((_, hop) => clip.Labels[hop].Voicing < 0.5).Order().ToArray() is
        { Length: > 0 } unvoiced ? unvoiced[unvoiced.Length / 10] : 0;
        double audible =
            Math.Max(background * Math.Pow(10, AboveBackgroundDb / 10), active * Math.Pow(10, FaintestDb / 10));
        bool IsNearVoice(int hop) =>
            clip.Labels[Math.Max(hop - ConsonantHops, 0)..Math.Min(hop + ConsonantHops + 1, powers.Length)]
                .Any(label => label.Voicing >= 0.5);
        return clip with
        {
            Labels =
            [
                .. clip.Labels.Select((label, hop) => label with
                {
                    Speech = label.Voicing >= 0.5 ? 1 : powers[hop] < audible ? 0 : IsNearVoice(hop) ? 1 : float.NaN,
                }),
            ],
        };
    }

    /// <summary>For a whole scene: closes short gaps, and leaves the edges of speech free.</summary>
    public static void Smooth(Label[] labels)
    {
        int[] spoken = [.. Enumerable.Range(0, labels.Length).Where(hop => labels[hop].Speech == 1)];
        void Fill(int first, int end, float speech)
        {
            for (int hop = Math.Max(first, 0); hop < Math.Min(end, labels.Length); hop++)
            {
                labels[hop] = labels[hop].Speech == 1 ? labels[hop] : labels[hop] with { Speech = speech };
            }
        }

        foreach ((int last, int next) in spoken.Prepend(-100).Zip(spoken.Append(labels.Length + 100)))
        {
            if (next - last - 1 <= ClosedGapHops)
            {
                Fill(last + 1, next, 1);
            }
            else
            {
                Fill(last + 1, last + 1 + FreeHopsAfter, float.NaN);
                Fill(next - FreeHopsBefore, next, float.NaN);
            }
        }
    }
}
