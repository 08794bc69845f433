using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using static NanoPitch.Training.Speech.SpeechWeights;

namespace NanoPitch.Training.Speech;

/// <summary>The speech network's errors on held-out scenes, behind the firmware's default switch.</summary>
internal sealed class SpeechValidation
{
    private const int StretchSteps = 32;

    // Silence counts from this long after speech, as on the accuracy page.
    private const double FreeSeconds = 0.5;

    private int _spoken, _cut, _silent, _open, _starts, _known;
    private double _bits;

    /// <summary>A line for each kind of scene, with errors in percent and the loss in bits a frame.</summary>
    public static string Report(SpeechWeights weights, Reel[] reels)
    {
        SpeechNetwork network = new(weights, reels, StretchSteps);
        List<float> logits = [];
        for (int left = reels[0].Steps / StretchSteps; left > 0; left--)
        {
            network.Run();
            logits.AddRange(network.Logits);
        }

        Dictionary<SceneKind, SpeechValidation> kinds =
            Enum.GetValues<SceneKind>().ToDictionary(kind => kind, _ => new SpeechValidation());
        SpeechValidation all = new();
        PitchSettings settings = new();
        foreach ((int row, Reel reel) in reels.Index())
        {
            double shutsAt = 0, scoredFrom = 0;
            for (int step = 0; step < logits.Count / reels.Length; step++)
            {
                (double now, float speech) = (step * StepSeconds, reel.Speech[step]);
                (shutsAt, scoredFrom) = reel.BeginsScene[step] ? (0, 0) : (shutsAt, scoredFrom);
                float probability = Loss.Probability(logits[step * reels.Length + row]);
                bool wasOpen = now <= shutsAt;
                if (probability >= (wasOpen ? settings.SpeechReleaseThreshold : settings.SpeechThreshold))
                {
                    shutsAt = now + settings.SpeechHangMilliseconds / 1000.0 + StepSeconds / 2;
                }

                scoredFrom = speech == 1 ? now + FreeSeconds : scoredFrom;
                foreach (SpeechValidation tally in (ReadOnlySpan<SpeechValidation>)[kinds[reel.Kinds[step]], all])
                {
                    tally.Add(speech, probability, now >= scoredFrom, wasOpen, now <= shutsAt);
                }
            }
        }

        return string.Join('\n', [.. kinds.Select(pair => $"  {pair.Key,-14}{pair.Value}"), $"  {"All",-14}{all}"]);
    }

    public override string ToString() =>
        $"cut {100.0 * _cut / Math.Max(_spoken, 1),5:F2}  open {100.0 * _open / Math.Max(_silent, 1),5:F2}  "
        + $"starts {60 / StepSeconds * _starts / Math.Max(_silent, 1),5:F2}  loss {_bits / Math.Max(_known, 1):F4}";

    private void Add(float speech, float probability, bool isSilenceScored, bool wasOpen, bool isOpen)
    {
        if (float.IsNaN(speech))
        {
            return;
        }

        _known++;
        _bits -= Math.Log2(Math.Max(speech == 1 ? probability : 1 - probability, 1e-7));
        if (speech == 1)
        {
            _spoken++;
            _cut += isOpen ? 0 : 1;
        }
        else if (isSilenceScored)
        {
            _silent++;
            _open += isOpen ? 1 : 0;
            _starts += isOpen && !wasOpen ? 1 : 0;
        }
    }
}
