using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Gliding sounds that are not people: birds, drips, squeaks, alarms, beasts and insects.</summary>
internal static class Calls
{
    /// <summary>A few callers, each of which repeats its own glide with small changes.</summary>
    public static float[] Chorus(SeededRandom random, double lowestHz)
    {
        float[] sum = new float[Source.Samples];
        for (int left = random.Integer(1, 4); left > 0; left--)
        {
            sum = Signal.Add(sum, Caller(random, lowestHz), Signal.Gain(random.Uniform(-15, 0)));
        }

        return sum;
    }

    /// <summary>Buzzers of about one pitch, which wander in speed and distance.</summary>
    public static float[] Swarm(SeededRandom random)
    {
        double hz = random.LogUniform(100, 600);
        double[] timbre = Tones.RandomTimbre(random);
        float[] sum = new float[Source.Samples];
        for (int left = random.Integer(2, 8); left > 0; left--)
        {
            double ownHz = hz * double.Exp2(0.15 * random.Normal()), octaves = random.LogUniform(0.01, 0.12);
            Wander speed = new(random, Source.Seconds, random.LogUniform(1, 10));
            Wander distance = new(random, Source.Seconds, random.LogUniform(0.5, 4));
            float[] buzz = Wavetable.Scattered(random, timbre)
                .Play(Source.Samples, time => ownHz * double.Exp2(octaves * speed.At(time)));
            sum = Signal.Add(sum, Noises.Envelop(buzz, time => Signal.Gain(6 * distance.At(time))));
        }

        return sum;
    }

    private static float[] Caller(SeededRandom random, double lowestHz)
    {
        double hz = random.LogUniform(1.15 * lowestHz, 3200), seconds = random.LogUniform(0.02, 1.5);
        double rise = 0.5 * random.Normal(), arch = 0.5 * random.Normal() + 0.2;
        double trill = random.Chance(0.4) ? random.LogUniform(0.01, 0.2) : 0, trillHz = random.LogUniform(4, 80);
        double gapSeconds = seconds * random.LogUniform(0.05, 5), edgeShare = random.LogUniform(0.03, 0.5);
        Wavetable timbre =
            Wavetable.Scattered(random, random.Chance(0.4) ? [1] : [.. Tones.RandomTimbre(random).Take(12)]);
        List<float> calls = [.. new float[(int)(random.Uniform(0, Math.Min(gapSeconds, 5)) * Signal.RateHz)]];
        while (calls.Count < Source.Samples)
        {
            double ownHz = hz * double.Exp2(0.12 * random.Normal()), ownSeconds = seconds * random.LogUniform(0.7, 1.4);
            double gain = Signal.Gain(4 * random.Normal());
            double Contour(double time)
            {
                double place = 2 * time / ownSeconds - 1;
                double octaves = rise * place / 2 - arch * place * place + trill * Math.Sin(Math.Tau * trillHz * time);
                return Math.Clamp(ownHz * double.Exp2(octaves), lowestHz, 3900);
            }

            calls.AddRange(Noises.Envelop(
                timbre.Play((int)(ownSeconds * Signal.RateHz), Contour),
                time => gain * Math.Clamp(Math.Min(time, ownSeconds - time) / (edgeShare * ownSeconds), 0, 1)));
            double restSeconds = random.Chance(0.15) ? random.Uniform(0.5, 3) : gapSeconds * random.LogUniform(0.5, 2);
            calls.AddRange(new float[(int)(restSeconds * Signal.RateHz)]);
        }

        return [.. calls.Take(Source.Samples)];
    }
}
