using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>Cuts recordings of reading into the turns of a conversation.</summary>
internal static class Turns
{
    private const double ShortestSeconds = 1.5;
    private const int RestFrames = 3;
    private const int FadeSamples = 160;

    /// <summary>Bounds the scenes' size, whatever the corpus's: about ten minutes of conversation.</summary>
    private const int MostTurns = 250;

    /// <summary>Each round has a phrase of every talker who has one left, in a new order.</summary>
    public static Take[] Of(IEnumerable<Take> talkers, Random random)
    {
        List<Take> turns = [];
        var rounds = talkers.SelectMany(talker => Phrases(talker).Index()).GroupBy(one => one.Index, one => one.Item);
        foreach (Take[] round in rounds.OrderBy(round => round.Key).Select(round => round.ToArray()))
        {
            random.Shuffle(round);
            turns.AddRange(round);
        }

        return [.. turns.Take(MostTurns)];
    }

    /// <summary>A cut needs unvoiced frames on both sides of it.</summary>
    private static IEnumerable<Take> Phrases(Take talker)
    {
        float[] speech = Signal.WithActiveRms(Channel.Offset(talker.Samples, -talker.Samples.Average()));
        (double[] times, double[] pitchHz) = talker.Reference;
        int SampleAt(int frame) => (int)Math.Round(times[frame] * Signal.RateHz);
        int first = Math.Max(0, Array.FindIndex(times, time => time >= 0));
        for (int cut = first; cut < times.Length && SampleAt(cut) < speech.Length; cut++)
        {
            Range around = Math.Max(0, cut - RestFrames)..Math.Min(times.Length, cut + RestFrames + 1);
            if (times[cut] - times[first] >= ShortestSeconds && !pitchHz.AsSpan(around).ContainsAnyExcept(0))
            {
                double startSeconds = times[first];
                yield return new(
                    Faded(speech[SampleAt(first)..SampleAt(cut)]),
                    new([.. times[first..cut].Select(time => time - startSeconds)], pitchHz[first..cut]))
                {
                    IsSpeech = talker.IsSpeech?[first..cut],
                };
                first = cut;
            }
        }
    }

    private static float[] Faded(float[] samples)
    {
        for (int i = 0; i < FadeSamples; i++)
        {
            float gain = (1 - float.CosPi((float)i / FadeSamples)) / 2;
            samples[i] *= gain;
            samples[^(i + 1)] *= gain;
        }

        return samples;
    }
}
