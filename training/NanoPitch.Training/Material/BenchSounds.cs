using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>
/// Bare periodic sounds at unit level: tones, which are voiced, and hum, signals and voices above the range, which are
/// not. They are cheap and differ in many ways, so each is made afresh.
/// </summary>
internal static class BenchSounds
{
    public const double LowestSignalHz = 1.06 * Voices.HighestHz;

    private const double LowestToneHz = 52;

    private static readonly double[] StepRatios = [2, 2, 2, 0.5, 0.5, 3, 1.0 / 3, 1.5, 2.0 / 3, 0.4, 2.5, 1.12];

    // Hum teaches the network to distrust these very pitches, so tones must defend them.
    private static readonly double[] NearMainsHz = [55, 58, 62, 100, 100, 100, 120, 120, 150, 180, 200, 240, 300];

    // The keypad's rows and columns, and the pairs of call-progress tones.
    private static readonly double[] RowsHz = [697, 770, 852, 941], ColumnsHz = [1209, 1336, 1477, 1633];
    private static readonly double[][] ProgressHz = [[350, 440], [440, 480], [480, 620], [400, 450], [350, 450]];

    public static bool IsMainsPitch(double hz) => Math.Abs(hz - 50) < 1 || Math.Abs(hz - 60) < 1;

    public static (SceneKind Kind, Clip Clip) Random(SeededRandom random, int hops) => random.Uniform(0, 1) switch
    {
        < 0.13 => (SceneKind.Hum, new(Hum(random, hops), new Label[hops])),
        < 0.48 => (SceneKind.Signals, new(Signals(random, hops), new Label[hops])),
        < 0.86 => (SceneKind.Tones, Tone(random, hops * Signal.HopSeconds)),
        _ => (SceneKind.Tones, Sweep(random, hops * Signal.HopSeconds)),
    };

    public static float[] Unvoiced(SeededRandom random, int hops) => Signal.WithRms(
        random.Uniform(0, 1) switch
        {
            < 0.3 => TwoTones(random, hops),
            < 0.62 => Beep(random, hops * Signal.HopSeconds),
            < 0.74 => Whistle(random, hops * Signal.HopSeconds),
            _ => HighVoice(random, hops),
        },
        1);

    /// <summary>One sound, or short ones with gaps between them, as when a number is dialled.</summary>
    private static float[] Signals(SeededRandom random, int hops)
    {
        List<float> samples = [];
        for (bool isOne = random.Chance(0.5); samples.Count < hops * Signal.HopSamples;)
        {
            samples.AddRange(Unvoiced(random, isOne ? hops : random.Integer(10, 50)));
            samples.AddRange(new float[random.Integer(3, 30) * Signal.HopSamples]);
        }

        return [.. samples.Take(hops * Signal.HopSamples)];
    }

    private static float[] Hum(SeededRandom random, int hops)
    {
        double hz = random.Pick([50, 60]);
        if (random.Chance(0.5))
        {
            float[] hum = Noises.Hum(random, hops * Signal.HopSamples, hz);
            return random.Chance(0.3) ? Channel.TelephoneBand(hum) : hum;
        }

        hz += random.Uniform(-0.2, 0.2);
        return Signal.WithRms(
            Tones.Harmonic(random, hops * Signal.HopSeconds, _ => hz, Tones.RandomTimbre(random)).Samples, 1);
    }

    private static float[] TwoTones(SeededRandom random, int hops)
    {
        double lowHz = random.LogUniform(330, 1000), detuning = random.Uniform(0.985, 1.015);
        double[] pairHz = random.Uniform(0, 1) switch
        {
            < 0.25 => [random.Pick(RowsHz), random.Pick(ColumnsHz)],
            < 0.6 => random.Pick(ProgressHz),
            _ => [lowHz, lowHz * (lowHz > LowestSignalHz ? random.LogUniform(1.05, 2.4) : random.Uniform(1.07, 1.4))],
        };
        float[] Sine(double hz) => Wavetable.Scattered(random, [1]).Play(hops * Signal.HopSamples, _ => hz * detuning);
        return Signal.Add(Sine(pairHz[0]), Sine(pairHz[1]), Signal.Gain(random.Uniform(-4, 4)));
    }

    /// <summary>Steady, or gliding as a siren does.</summary>
    private static float[] Beep(SeededRandom random, double seconds)
    {
        // The cues end at 2 kHz, and higher beeps are easily told from a voice.
        double hz = random.LogUniform(LowestSignalHz, random.Chance(0.7) ? 2000 : 3950);
        double octaves = random.Chance(0.5) ? 0 : random.LogUniform(0.01, 0.5);
        Wander glide = new(random, seconds, random.LogUniform(0.5, 8));
        double[] amplitudes = random.Chance(0.4) ? [1] : Tones.RandomTimbre(random);
        amplitudes[0] = Math.Max(amplitudes[0], 0.2 * amplitudes.Max());
        double Contour(double time) =>
            Math.Min(AboveRange(hz * double.Exp2(octaves * glide.At(time))), 0.495 * Signal.RateHz);
        return Tones.Harmonic(random, seconds, Contour, amplitudes).Samples;
    }

    /// <summary>Nearly a sine that glides: one high harmonic of some voice, were the others not missing.</summary>
    private static float[] Whistle(SeededRandom random, double seconds)
    {
        double hz = random.LogUniform(700, 2400), octaves = random.Uniform(0.05, 0.6);
        Wander glide = new(random, seconds, random.LogUniform(0.5, 6));
        double[] amplitudes = random.Chance(0.7) ? [1] : [1, random.LogUniform(0.01, 0.2)];
        double Contour(double time) =>
            Math.Min(AboveRange(hz * double.Exp2(octaves * glide.At(time))), 0.495 * Signal.RateHz);
        return Tones.Harmonic(random, seconds, Contour, amplitudes).Samples;
    }

    /// <summary>A scream, a baby or a soprano.</summary>
    private static float[] HighVoice(SeededRandom random, int hops)
    {
        Talker talker = Talker.Random(random, random.Pick([VoiceStyle.Child, VoiceStyle.Shouting, VoiceStyle.Man]));
        double hz = random.LogUniform(LowestSignalHz, random.Chance(0.6) ? 750 : 1400);
        double octaves = random.Chance(0.3) ? 0 : random.LogUniform(0.005, 0.25);
        Wander glide = new(random, hops * Signal.HopSeconds, random.LogUniform(1, 12));
        Articulation[] blocks = random.Chance(0.6)
            ? [.. Enumerable.Repeat(new Articulation(SpeechPlanner.RandomVowel(random), 1), 2 * hops)]
            : new SpeechPlanner(random, talker).Plan(2 * hops).Item1;
        double[] pitchHz = [.. blocks.Select((_, block) =>
            AboveRange(hz * double.Exp2(octaves * glide.At(block * Articulation.BlockSeconds))))];
        float[] voice = new VocalTract(random, talker).Sound(blocks, pitchHz).Samples;
        return Channel.Colour(random, voice, random.Uniform(0, 6));
    }

    /// <summary>Without its lowest harmonics, as over a line, a tone is easily taken for one of the others.</summary>
    private static double[] ToneTimbre(SeededRandom random)
    {
        double[] amplitudes = Tones.RandomTimbre(random);
        if (amplitudes.Length > 5 && amplitudes[0] > 0 && random.Chance(0.3))
        {
            Array.Clear(amplitudes, 0, random.Integer(1, 2));
        }

        return amplitudes;
    }

    /// <summary>Clipping leaves little of a vowel but its strongest harmonic, which could pass for a beep.</summary>
    private static LabelledAudio HeldVowel(SeededRandom random, double seconds, double hz)
    {
        LabelledAudio vowel =
            Voices.HeldVowel(random, seconds, Talker.Random(random, VoiceStyle.HeldVowel) with { PitchHz = hz });
        return random.Chance(0.4)
            ? vowel with { Samples = Channel.Clip(vowel.Samples, random.LogUniform(0.02, 0.4)) }
            : vowel;
    }

    public static double AboveRange(double hz) => Math.Max(hz, LowestSignalHz * LowestSignalHz / hz);

    /// <summary>A generator's sweep, to and fro across the range. Engines teach the network to distrust it.</summary>
    private static Clip Sweep(SeededRandom random, double seconds)
    {
        double span = Math.Log2(Voices.HighestHz / LowestToneHz), start = random.Uniform(0, 2 * span);
        double octavesPerSecond = random.LogUniform(0.03, 3);
        double Contour(double time) =>
            LowestToneHz * double.Exp2(Math.Abs((start + octavesPerSecond * time) % (2 * span) - span));
        Clip sweep = Clip.Of(Tones.Harmonic(random, seconds, Contour, ToneTimbre(random)));
        return new(
            Signal.WithRms(sweep.Samples, 1),
            Array.ConvertAll(sweep.Labels, label => IsMainsPitch(label.Hz) ? Label.MaybeVoiced : label));
    }

    private static Clip Tone(SeededRandom random, double seconds)
    {
        double hz = random.Chance(0.1)
            ? random.Pick(NearMainsHz) * (1 + 0.003 * random.Normal())
            : random.LogUniform(LowestToneHz, Voices.HighestHz);
        double noteSeconds = random.Chance(0.7) ? seconds : random.LogUniform(0.3, 1.2);
        double[] notesHz = new double[(int)(seconds / noteSeconds) + 1];
        foreach (ref double noteHz in notesHz.AsSpan())
        {
            double lastHz = noteHz = hz;
            hz *= random.Pick(
                [.. StepRatios.Where(ratio => lastHz * ratio is >= LowestToneHz and <= Voices.HighestHz)]);
        }

        if (notesHz.Any(IsMainsPitch))
        {
            return Tone(random, seconds);
        }

        Clip tone = random.Chance(0.25)
            ? Activity.Marked(Clip.Of(HeldVowel(random, seconds, notesHz[0])))
            : Clip.Of(Tones.Harmonic(random, seconds, time => notesHz[(int)(time / noteSeconds)], ToneTimbre(random)));
        return tone with { Samples = Signal.WithRms(tone.Samples, 1) };
    }
}
