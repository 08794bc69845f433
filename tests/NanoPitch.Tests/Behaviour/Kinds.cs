using NanoPitch.Simulator.Synthesis;
using static NanoPitch.Tests.Behaviour.Sounds;

namespace NanoPitch.Tests.Behaviour;

/// <summary>Draws examples of each kind of sound. It shares the synthesiser with the trainer, but no mixture.</summary>
internal static class Kinds
{
    /// <summary>Of a steady tone: anywhere in the range but at the mains' own pitches.</summary>
    public static double ToneHz(this SeededRandom random) =>
        random.LogUniform(53, 485) is var hz && Math.Abs(hz - 60) > 2 ? hz : random.ToneHz();

    /// <summary>From a buzz to a dull tone, with five harmonics or more.</summary>
    public static double[] Timbre(this SeededRandom random)
    {
        (int count, double slope) = ((int)random.LogUniform(5, Wavetable.MostHarmonics), random.Uniform(0.5, 1.5));
        return [.. Enumerable.Range(1, count).Select(harmonic => Math.Pow(harmonic, -slope))];
    }

    public static float[] Tone(this SeededRandom random, double seconds, double hz, double[] timbre) =>
        Tones.Harmonic(random, seconds, _ => hz, timbre).Samples;

    /// <summary>A man, a woman or a child.</summary>
    public static Talker Person(this SeededRandom random) => Talker.Random(
        random, random.Pick([VoiceStyle.Man, VoiceStyle.Man, VoiceStyle.Woman, VoiceStyle.Woman, VoiceStyle.Child]));

    public static Talker HoarsePerson(this SeededRandom random) => random.Person() with
    {
        Jitter = random.Uniform(0.015, 0.03),
        Shimmer = random.Uniform(0.1, 0.2),
        Aspiration = random.Uniform(0.1, 0.3),
    };

    public static LabelledAudio Phrases(this SeededRandom random, double seconds) =>
        Voices.Speech(random, seconds, random.Person());

    public static LabelledAudio HeldVowel(this SeededRandom random, double seconds, Talker talker) =>
        Voices.HeldVowel(random, seconds, talker, vibratoCents: random.LogUniform(5, 60));

    /// <summary>Without a pitch.</summary>
    public static float[] Noise(this SeededRandom random, int length) =>
        Noises.Random(random, length, random.Pick([NoiseKind.White, NoiseKind.Coloured, NoiseKind.Coloured]));

    public static float[] InNoise(this SeededRandom random, LabelledAudio voice, double snrDb) =>
        Signal.Mix(voice.Samples, random.Noise(voice.Samples.Length), snrDb);

    public static float[] Crowd(this SeededRandom random, int length) => Noises.Babble(
        random, length, [.. Enumerable.Range(0, 6).Select(_ => random.Phrases(2).Samples)], random.Integer(8, 20));

    /// <summary>A sine, or the hum of a transformer, a rectifier or a dimmer, on mains that are a little off.</summary>
    public static float[] Hum(this SeededRandom random, double seconds)
    {
        double[] timbre = random.Pick<double[]>(
            [[1], [1, 0, 0.5, 0, 0.3, 0, 0.15], [0.3, 1, 0.1, 0.4, 0.05, 0.2], Tones.Sawtooth()[..20]]);
        return random.Tone(
            seconds,
            random.Pick([50, 60]) + random.Uniform(-0.1, 0.1),
            [.. timbre.Select(amplitude => amplitude * Signal.Gain(2 * random.Normal()))]);
    }

    /// <summary>A sine above the range, or a square or sawtooth wave.</summary>
    public static float[] Beep(this SeededRandom random, double seconds) => random.Tone(
        seconds,
        random.LogUniform(550, 3800),
        random.Pick<double[]>([[1], [1], [1, 0, 1.0 / 3, 0, 1.0 / 5, 0, 1.0 / 7], Tones.Sawtooth()[..7]]));

    /// <summary>Its higher partials die away sooner.</summary>
    public static float[] StruckString(this SeededRandom random, double seconds)
    {
        (double hz, double stiffness) = (random.LogUniform(80, 480), random.LogUniform(1e-5, 5e-4));
        double decaySeconds = random.LogUniform(0.4, 2);
        float[] Partial(double amplitude, int index)
        {
            int harmonic = index + 1;
            float[] sine = random.Tone(seconds, harmonic * hz * Math.Sqrt(1 + stiffness * harmonic * harmonic), [1]);
            return Noises.Envelop(sine, time => amplitude * Math.Exp(-time * Math.Sqrt(harmonic) / decaySeconds));
        }

        return random.Timbre().Take(Math.Min(10, (int)(3500 / hz))).Select(Partial)
            .Aggregate((sum, partial) => Signal.Add(sum, partial));
    }

    /// <summary>A minute of loud crowd or hum stops, and somebody speaks. The talk is the sound's end.</summary>
    public static (float[] Sound, LabelledAudio Talk) TalkAfterADin(this SeededRandom random)
    {
        float[] din = random.Chance(0.5) ? random.Crowd(10 * Signal.RateHz) : random.Hum(10);
        din = Signal.Loop(AtLevel(din, random.Uniform(-26, -14)), 0, 60 * Signal.RateHz);
        LabelledAudio talk = random.Phrases(2);
        float[] pause = Pause(random.Integer(5, 50) / 100.0);
        return (Captured([.. din, .. pause, .. AtLevel(talk.Samples, random.Uniform(-46, -28))], -75), talk);
    }

    /// <summary>A sound at any usual level, after and before a pause, with a microphone's own noise.</summary>
    public static float[] Heard(this SeededRandom random, float[] sound, double pauseSeconds = 0) => Captured(
        [.. Pause(pauseSeconds), .. AtLevel(sound, random.Uniform(-42, -18)), .. Pause(pauseSeconds)],
        random.Uniform(-90, -72));
}
