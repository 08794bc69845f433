using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Material;

/// <summary>Sounds that come and go at about the rate of syllables, and are no voice.</summary>
internal static class Bursts
{
    /// <summary>Drips, bubbles, thuds and squeaks: each rings briefly, and may glide as it does.</summary>
    public static float[] Ringing(SeededRandom random)
    {
        (double usualHz, double spreadOctaves) = (random.LogUniform(55, 900), random.Uniform(0, 0.8));
        double decayTurns = random.LogUniform(2, 25);
        double attackTurns = decayTurns * (random.Chance(0.5) ? 0.01 : random.Uniform(0.3, 4));
        double glideOctaves =
            (random.Chance(0.5) ? random.LogUniform(0.05, 1) : random.Uniform(1, 4)) * random.Pick([1, 1, -1]);
        double wholeTurns = attackTurns + 4 * decayTurns;
        float[] sum = new float[Source.Samples];
        for (int left = (int)(Source.Seconds * random.LogUniform(1, 20)); left > 0; left--)
        {
            double hz = Math.Clamp(usualHz * double.Exp2(spreadOctaves * random.Normal()), 40, 1800);
            Span<float> rest = sum.AsSpan(random.Integer(0, sum.Length - 1));
            (double gain, double turns) = (Signal.Gain(5 * random.Normal()), 0);
            for (int n = 0; n < rest.Length && turns < wholeTurns; n++)
            {
                double level = turns < attackTurns ? turns / attackTurns : Math.Exp((attackTurns - turns) / decayTurns);
                rest[n] += (float)(gain * level * Math.Sin(Math.Tau * turns));
                turns += Math.Clamp(hz * double.Exp2(glideOctaves * turns / wholeTurns), 30, 3800) / Signal.RateHz;
            }
        }

        return sum;
    }

    /// <summary>Sawing, sweeping, steps and machines that go to and fro: a few strokes that come round again.</summary>
    public static float[] Strokes(SeededRandom random, float[] texture)
    {
        (double cycleSeconds, double unevenness) = (random.LogUniform(0.3, 2.5), random.LogUniform(0.005, 0.4));
        float[] sum = new float[Source.Samples];
        for (int left = random.Integer(1, 3); left > 0; left--)
        {
            double seconds = Math.Min(cycleSeconds * random.LogUniform(0.1, 0.7), 0.9);
            Func<float[]> stroke = Stroke(random, texture, seconds);
            double gain = Signal.Gain(random.Uniform(-12, 0));
            for (double time = random.Uniform(0, cycleSeconds); time < Source.Seconds;
                time += cycleSeconds * double.Exp2(unevenness * random.Normal()))
            {
                Span<float> rest = sum.AsSpan((int)(time * Signal.RateHz));
                float[] sound = stroke();
                float ownGain = (float)(gain * Signal.Gain(2 * random.Normal()));
                Lanes.AddScaled(rest[..Math.Min(rest.Length, sound.Length)], sound, ownGain);
            }
        }

        return sum;
    }

    /// <summary>
    /// A swell of some texture through a body that resonates. Friction or a motor may add a rough note.
    /// </summary>
    private static Func<float[]> Stroke(SeededRandom random, float[] texture, double seconds)
    {
        int length = Signal.Hops(seconds) * Signal.HopSamples;
        (double bodyHz, double bodyQ) = (random.LogUniform(100, 1500), random.LogUniform(0.6, 8));
        (double noteHz, double glideOctaves) = (random.LogUniform(50, 400), 0.15 * random.Normal());
        double noteGain = random.Chance(0.5) ? 0 : Signal.Gain(random.Uniform(-10, 2));
        double roughness = random.LogUniform(0.005, 0.06), peakPlace = random.Uniform(0.1, 0.9);
        Wavetable note = Wavetable.Scattered(
            random, Tones.RandomTimbre(random).Select(one => one * Signal.Gain(7 * random.Normal())));
        return () =>
        {
            Wander shake = new(random, seconds, 60);
            float[] sound = Signal.Add(
                Signal.WithRms(Signal.Loop(texture, random.Integer(0, texture.Length - 1), length), 1),
                note.Play(length, time =>
                    noteHz * double.Exp2(glideOctaves * time / seconds) * (1 + roughness * shake.At(time))),
                noteGain);
            return Noises.Envelop(
                Signal.WithRms(Biquad.BandPass(bodyHz, bodyQ).Apply(sound), 1),
                time => Math.Max(Math.Min(time / seconds / peakPlace, (1 - time / seconds) / (1 - peakPlace)), 0));
        };
    }
}
