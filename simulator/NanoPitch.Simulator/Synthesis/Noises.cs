namespace NanoPitch.Simulator.Synthesis;

internal enum NoiseKind
{
    White,
    Coloured,
    Modulated,
    Vehicle,
    Hum,
    Whine,
    Wind,
    Machinery,
}

/// <summary>Families of noise with unit power, each drawn at random from a physical description.</summary>
internal static class Noises
{
    public static float[] Random(SeededRandom random, int length, NoiseKind kind) => Unit(kind switch
    {
        NoiseKind.White => White(random, length),
        NoiseKind.Coloured => Coloured(random, length),
        NoiseKind.Modulated => Modulated(random, length),
        NoiseKind.Vehicle => Vehicle(random, length),
        NoiseKind.Hum => Hum(random, length, random.Chance(0.5) ? 50 : 60),
        NoiseKind.Whine => Over(Whines(random, length), Coloured(random, length), random.Uniform(-12, 12)),
        NoiseKind.Wind => Wind(random, length),
        NoiseKind.Machinery => Machinery(random, length),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    });

    public static float[] White(SeededRandom random, int length)
    {
        float[] samples = new float[length];
        for (int i = 0; i < length; i++)
        {
            samples[i] = random.Normal();
        }

        return samples;
    }

    /// <summary>
    /// Mains hum: anything from a near sine to a rectifier's buzz, often with mostly odd or even harmonics.
    /// </summary>
    public static float[] Hum(SeededRandom random, int length, double mainsHz)
    {
        double hz = mainsHz + random.Uniform(-0.2, 0.2);
        double slope = random.Uniform(0.3, 2.5);
        double evenGain = random.Chance(0.4) ? 1 : random.LogUniform(0.05, 4);
        double roughnessDb = random.Uniform(0, 6);
        IEnumerable<double> amplitudes = Enumerable.Range(1, (int)random.LogUniform(1, Wavetable.MostHarmonics))
            .Select(
                h => Math.Pow(h, -slope) * (h % 2 == 0 ? evenGain : 1) * Signal.Gain(roughnessDb * random.Normal()));
        return Unit(Wavetable.Scattered(random, amplitudes).Play(length, _ => hz));
    }

    /// <summary>A crowd: each talker is one of the clips, looped from a random place at a random distance.</summary>
    public static float[] Babble(SeededRandom random, int length, IReadOnlyList<float[]> clips, int talkers)
    {
        float[] crowd = new float[length];
        for (int talker = 0; talker < talkers; talker++)
        {
            float[] clip = random.Pick(clips);
            float[] voice = Signal.Loop(clip, random.Integer(0, clip.Length - 1), length);
            float gain = (float)(Signal.Gain(random.Uniform(-6, 0)) / Math.Sqrt(Signal.Power(clip) + 1e-20));
            for (int i = 0; i < length; i++)
            {
                crowd[i] += gain * voice[i];
            }
        }

        return Unit(crowd);
    }

    private static float[] Coloured(SeededRandom random, int length)
    {
        double pole = random.Chance(0.3) ? random.Uniform(-0.5, 0.6) : 1 - random.LogUniform(0.005, 0.5);
        return Channel.Colour(random, Biquad.Tilt(pole).Apply(White(random, length)), random.Uniform(2, 9));
    }

    /// <summary>Noise that swells at random, or beats as a rotor does.</summary>
    private static float[] Modulated(SeededRandom random, int length)
    {
        float[] noise = Coloured(random, length);
        if (random.Chance(0.65))
        {
            return Swell(random, noise, random.LogUniform(0.7, 20), random.Uniform(2, 8));
        }

        double hz = random.LogUniform(1, 30);
        double depthDb = random.Uniform(2, 10);
        return Envelop(noise, time => Signal.Gain(depthDb * Math.Sin(Math.Tau * hz * time)));
    }

    /// <summary>An engine whose speed drifts, heard through a cabin, over road rumble and rushing air.</summary>
    private static float[] Vehicle(SeededRandom random, int length)
    {
        // Every cylinder fires once a cycle; their differences leave weaker lines between the firing harmonics.
        int cylinders = random.Pick([1, 2, 3, 4, 4, 6]);
        double cycleHz = random.LogUniform(20, 140) / cylinders;
        double slope = random.Uniform(0.5, 1.8);
        double unevenness = random.LogUniform(0.08, 0.7);
        IEnumerable<double> amplitudes = Enumerable.Range(1, random.Integer(12, Wavetable.MostHarmonics)).Select(h =>
            Math.Pow(Math.Max(1, (double)h / cylinders), -slope) * (h % cylinders == 0 ? 1 : unevenness)
            * Signal.Gain(5 * random.Normal()));
        Wander speed = new(random, Seconds(length), random.LogUniform(0.15, 1));
        Wander roughness = new(random, Seconds(length), 30);
        double drift = random.LogUniform(0.002, 0.12);
        double shake = random.LogUniform(0.001, 0.02);
        float[] engine = Wavetable.Scattered(random, amplitudes)
            .Play(length, time => cycleHz * (1 + drift * speed.At(time) + shake * roughness.At(time)));

        float[] rumble =
            Biquad.LowPass(random.LogUniform(30, 350), random.Uniform(0.5, 2)).Apply(White(random, length));
        float[] road = Over(rumble, Coloured(random, length), random.Uniform(-35, 0));
        float[] cabin = Over(Swell(random, road, 2, random.Uniform(0, 2.5)), engine, random.Uniform(-18, 8));
        return random.Chance(0.3) ? Over(cabin, Whines(random, length), random.Uniform(-28, -5)) : cabin;
    }

    /// <summary>Gears, turbines and power supplies: a few unrelated lines that drift a little.</summary>
    private static float[] Whines(SeededRandom random, int length)
    {
        float[] sum = new float[length];
        for (int left = random.Integer(1, 3); left > 0; left--)
        {
            double hz = random.LogUniform(250, 3600);
            double drift = random.LogUniform(0.0002, 0.02);
            Wander speed = new(random, Seconds(length), random.LogUniform(0.3, 3));
            float[] line = Wavetable.Scattered(random, [1, hz > Voices.HighestHz ? random.Uniform(0, 0.5) : 0])
                .Play(length, time => hz * (1 + drift * speed.At(time)));
            sum = Signal.Add(sum, line, random.LogUniform(0.2, 1));
        }

        return sum;
    }

    /// <summary>Turbulence at a microphone: gusts are louder and brighter, and may whistle at an edge.</summary>
    private static float[] Wind(SeededRandom random, int length)
    {
        Wander gusts = new(random, Seconds(length), random.LogUniform(0.5, 5));
        double cornerHz = random.LogUniform(40, 450);
        double q = random.Chance(0.25) ? random.Uniform(2, 7) : 0.6;
        double gustDb = random.Uniform(2, 7);
        Biquad filter = default;
        float[] samples = White(random, length);
        for (int i = 0; i < length; i++)
        {
            if (i % Signal.HopSamples == 0)
            {
                filter.Retune(Biquad.LowPass(cornerHz * double.Exp2(0.4 * gusts.At(Seconds(i))), q));
            }

            samples[i] = (float)filter.Step(samples[i]);
        }

        float[] air = Over(samples, White(random, length), random.Uniform(-45, -15));
        return Envelop(air, time => Signal.Gain(gustDb * gusts.At(time)));
    }

    /// <summary>A workshop: things that are struck, in rhythm or not, over a steady background.</summary>
    private static float[] Machinery(SeededRandom random, int length)
    {
        float[] sum = Coloured(random, length);
        for (int left = random.Integer(1, 2); left > 0; left--)
        {
            sum = Over(sum, Impacts(random, length), random.Uniform(-8, 12));
        }

        return sum;
    }

    /// <summary>Bursts of noise that die away, ringing two modes of the body that was struck.</summary>
    private static float[] Impacts(SeededRandom random, int length)
    {
        double gapSamples = Signal.RateHz / random.LogUniform(0.7, 14);
        double irregularity = random.Chance(0.5) ? 0.03 : 0.95;
        double decay = Math.Exp(-1 / (random.LogUniform(0.002, 0.08) * Signal.RateHz));
        Biquad low = Biquad.BandPass(random.LogUniform(80, 1200), random.LogUniform(1, 40));
        Biquad high = Biquad.BandPass(random.LogUniform(700, 3600), random.LogUniform(1, 80));
        double direct = random.LogUniform(0.02, 0.6);
        double strength = 0, nextSample = random.Uniform(0, Math.Min(gapSamples, length));
        float[] samples = new float[length];
        for (int i = 0; i < length; i++)
        {
            if (i >= nextSample)
            {
                strength += Signal.Gain(4 * random.Normal());
                nextSample += gapSamples * (1 + irregularity * random.Uniform(-1, 1));
            }

            strength = strength > 1e-6 ? strength * decay : 0;
            double force = strength * random.Normal();
            samples[i] = (float)(direct * force + low.Step(force) + high.Step(force));
        }

        return samples;
    }

    private static float[] Swell(SeededRandom random, float[] noise, double swellsPerSecond, double spreadDb)
    {
        Wander level = new(random, Seconds(noise.Length), swellsPerSecond);
        return Envelop(noise, time => Signal.Gain(spreadDb * level.At(time)));
    }

    /// <summary>Applies a gain that is read every 2 ms.</summary>
    public static float[] Envelop(float[] noise, Func<double, double> gainAtSeconds)
    {
        const int Block = 16;
        float[] samples = new float[noise.Length];
        float from, to = (float)gainAtSeconds(0);
        for (int start = 0; start < noise.Length; start += Block)
        {
            (from, to) = (to, (float)gainAtSeconds(Seconds(start + Block)));
            for (int i = start; i < Math.Min(start + Block, noise.Length); i++)
            {
                samples[i] = noise[i] * float.Lerp(from, to, (float)(i - start) / Block);
            }
        }

        return samples;
    }

    /// <summary>Adds a second noise at a level against the first.</summary>
    private static float[] Over(float[] first, float[] second, double secondDb) =>
        Signal.Add(
            first, second, Signal.Gain(secondDb) * Math.Sqrt(Signal.Power(first) / (Signal.Power(second) + 1e-30)));

    private static float[] Unit(float[] samples) => Signal.WithRms(samples, 1);

    private static double Seconds(int samples) => (double)samples / Signal.RateHz;
}
