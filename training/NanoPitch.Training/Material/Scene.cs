using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>What a microphone might hear from the moment the tracker starts, with the true pitch.</summary>
/// <param name="Pcm">16-bit samples.</param>
/// <param name="SnrDb">Against the main noise.</param>
internal sealed record Scene(byte[] Pcm, float[] PitchHz, double SnrDb)
{
    public const double NoNoiseDb = 120;

    private const double ClearToneDb = 15;
    private const double LeastSnrOfSteadyVoiceDb = 12;

    /// <summary>Talk in noise, for a multiple of <paramref name="hopMultiple"/> hops.</summary>
    public static Scene OfTalk(SeededRandom random, SourcePool pool, int hopMultiple)
    {
        int hops = hopMultiple * random.Integer(200 / hopMultiple, Source.Hops / hopMultiple);
        bool telephone = random.Chance(0.55);
        double snrDb = random.Uniform(0, 1) switch
        {
            < 0.48 => random.Uniform(-5, 7),
            < 0.68 => random.Uniform(7, 25),
            < 0.92 => random.Uniform(25, 60),
            _ => NoNoiseDb,
        };
        float[] mix = new float[hops * Signal.HopSamples];
        float[] pitchHz = new float[hops];
        AddTalk(random, pool, snrDb, telephone, mix, pitchHz);
        AddNoise(random, pool, snrDb, telephone, mix, pitchHz);
        return new(Simulator.Audio.Pcm.ToInt16(Transmit(random, telephone, mix)), pitchHz, snrDb);
    }

    /// <summary>A tone or hum, which is mostly short since little changes after its start.</summary>
    public static Scene OfBench(SeededRandom random, SourcePool pool, int hopMultiple)
    {
        int hops = hopMultiple * random.Integer(2, (random.Chance(0.85) ? 200 : Source.Hops) / hopMultiple);
        (LabelledAudio audio, double snrDb) = BenchSounds.Random(random, hops);
        Lanes.AddScaled(audio.Samples, random.Pick(pool.Noises).Wide, (float)Signal.Gain(-snrDb));
        float[] mix = Signal.Scale(audio.Samples, Signal.Gain(random.Uniform(-55, -16)));
        return new(Simulator.Audio.Pcm.ToInt16(mix), audio.PitchHz, snrDb);
    }

    /// <summary>One talker, who may be late, stop early, or give way to another.</summary>
    private static void AddTalk(
        SeededRandom random, SourcePool pool, double snrDb, bool telephone, float[] mix, float[] pitchHz)
    {
        int start = random.Chance(0.2) ? (int)random.LogUniform(10, pitchHz.Length) : 0;
        double gain = 1;
        while (start < pitchHz.Length)
        {
            Voice voice = random.Pick(pool.Voices);
            if ((telephone && !voice.SurvivesTelephone) || (voice.IsSteady && snrDb < LeastSnrOfSteadyVoiceDb))
            {
                continue;
            }

            int end = random.Chance(snrDb < 7 ? 0.08 : 0.35) ? random.Integer(start + 1, pitchHz.Length) : pitchHz.Length;
            int skipped = random.Chance(0.5) ? 0 : random.Integer(0, Source.Hops - (end - start));
            voice.PitchHz.AsSpan(skipped, end - start).CopyTo(pitchHz.AsSpan(start));
            Lanes.AddScaled(
                Hops(mix, start, end - start), Hops(voice.Source.In(telephone), skipped, end - start), (float)gain);
            start = end + (random.Chance(0.6) ? 0 : random.Integer(10, 800));
            gain = Signal.Gain(random.Uniform(snrDb < 7 ? -3 : -12, 6));
        }
    }

    private static void AddNoise(
        SeededRandom random, SourcePool pool, double snrDb, bool telephone, float[] mix, float[] pitchHz)
    {
        void Add(Source[] choices, double belowSpeechDb)
        {
            // Some noises start or stop while the tracker runs.
            int hops = mix.Length / Signal.HopSamples;
            int start = random.Chance(0.06) ? random.Integer(0, hops) : 0;
            int count = random.Chance(0.03) ? random.Integer(0, hops - start) : hops - start;
            Span<float> noise = Hops(random.Pick(choices).In(telephone), random.Integer(0, Source.Hops - count), count);
            Lanes.AddScaled(Hops(mix, start, count), noise, (float)Signal.Gain(-belowSpeechDb));
        }

        Add(pool.Noises, snrDb);
        if (random.Chance(0.25))
        {
            Add(pool.Noises, snrDb + random.Uniform(2, 15));
        }

        if (random.Chance(0.12))
        {
            Add(pool.Whines, snrDb + random.Uniform(0, 18));
        }

        if (random.Chance(snrDb < 25 ? 0.1 : 0.35))
        {
            double humDb = random.Uniform(15, 40);
            Add(pool.Hums, humDb);
            if (snrDb > humDb + ClearToneDb)
            {
                // Until someone has spoken, nothing tells a clear hum from a tone.
                int firstVoiced = Array.FindIndex(pitchHz, hz => hz > 0);
                pitchHz.AsSpan(0, firstVoiced < 0 ? pitchHz.Length : firstVoiced).Fill(float.NaN);
            }
        }
    }

    private static float[] Transmit(SeededRandom random, bool telephone, float[] mix)
    {
        if (!telephone && random.Chance(0.25))
        {
            mix = Channel.RandomBand(random, mix);
        }

        if (random.Chance(0.06))
        {
            mix = Channel.Clip(mix, random.LogUniform(0.02, 0.6));
        }

        mix = Signal.Scale(mix, Signal.Gain(random.Chance(0.85) ? random.Uniform(-40, -20) : random.Uniform(-66, -40)));
        return telephone && random.Chance(0.5) ? random.Chance(0.8) ? Channel.MuLaw(mix) : Channel.ALaw(mix) : mix;
    }

    private static Span<float> Hops(float[] samples, int first, int count) =>
        samples.AsSpan(first * Signal.HopSamples, count * Signal.HopSamples);
}
