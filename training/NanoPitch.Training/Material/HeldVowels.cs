using System.Numerics;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Vowels and hums as people hold them: never quite level, and sometimes breathy or hoarse.</summary>
internal static class HeldVowels
{
    private const double RecordedShare = 0.15, ProlongedShare = 0.55; // The second is of the rest.

    private static readonly VoiceStyle[] Styles =
        Lottery.Of((VoiceStyle.Man, 2), (VoiceStyle.Woman, 2), (VoiceStyle.Breathy, 1), (VoiceStyle.Child, 1));

    /// <summary>A rough voice: irregular pulses in a good deal of breath.</summary>
    public static Talker Hoarse(SeededRandom random, Talker talker) => talker with
    {
        Jitter = random.LogUniform(0.01, 0.04),
        Shimmer = random.Uniform(0.05, 0.25),
        Aspiration = random.LogUniform(0.05, 0.45),
        Alternation = random.Chance(0.3) ? random.Uniform(0, 0.25) : 0,
    };

    /// <summary>A recorded note is as long as it happens to be.</summary>
    public static Clip Random(SeededRandom random, double seconds, Recordings recordings) =>
        recordings.Held.Length > 0 && random.Chance(RecordedShare)
            ? Recorded(random, recordings.Held)
            : Activity.Marked(Clip.Of(random.Chance(ProlongedShare)
                ? Prolonged(random, seconds, SpokenTimbre.Random(random, recordings.Talkers))
                : Synthetic(random, seconds)));

    private static Clip Recorded(SeededRandom random, Clip[] recorded)
    {
        Clip note = random.Pick(recorded);
        double speed = double.Exp2(random.Uniform(-0.7, 0.5));
        int inRange = note.Labels.Count(label => label.Hz > 0 && label.Hz * speed < 0.95 * Voices.HighestHz);
        return inRange > note.Labels.Length / 2 ? Varispeed.Play(note, _ => speed) : Recorded(random, recorded);
    }

    /// <summary>A real talker's timbre, held. A held note is softer than speech, and so duller.</summary>
    private static LabelledAudio Prolonged(SeededRandom random, double seconds, SpokenTimbre timbre)
    {
        const double DecaySeconds = 0.04;
        int hops = Signal.Hops(seconds), length = hops * Signal.HopSamples;
        (double hz, double tilt) = (Math.Max(timbre.Hz, 85) * random.LogUniform(0.8, 1.25), random.Uniform(-0.2, 2.2));
        Func<double, double> cents = Wavering(random, seconds), gain = Swelling(random, seconds);
        double Contour(double time) => Voices.FoldIntoRange(hz * double.Exp2(cents(time) / 1200));

        (Wander jitter, Wander shimmer) = (new(random, seconds, hz), new(random, seconds, hz));
        (double jitterShare, double shimmerShare) = (random.LogUniform(0.0008, 0.025), random.LogUniform(0.008, 0.1));
        float[] voice = new Wavetable(timbre.Harmonics.Select((harmonic, n) => harmonic / Math.Pow(n + 1, tilt)))
            .Play(length, time => Contour(time) * (1 + jitterShare * jitter.At(time)));
        float[] breath = Noises.Random(random, length, NoiseKind.Coloured);
        voice = Noises.Envelop(
            Signal.Add(voice, breath, Signal.Gain(random.Uniform(-50, -16))),
            time => gain(time) * (1 + shimmerShare * shimmer.At(time))
                * Math.Clamp((hops * Signal.HopSeconds - time) / DecaySeconds, 0, 1));
        return new(
            Signal.WithActiveRms(voice),
            [.. Enumerable.Range(0, hops).Select(hop =>
                hop == 0 || hop == hops - 1 ? float.NaN : (float)Contour(hop * Signal.HopSeconds))]);
    }

    private static LabelledAudio Synthetic(SeededRandom random, double seconds)
    {
        const int DecayBlocks = 10;
        Talker talker = Talker.Random(random, random.Pick(Styles)) with { Jitter = random.LogUniform(0.001, 0.012) };
        talker = random.Chance(0.3) ? Hoarse(random, talker) : talker;
        bool hums = random.Chance(0.15);
        Vector3 vowel = hums ? new((float)random.Uniform(220, 320), 1100, 2300) : SpeechPlanner.RandomVowel(random);
        Func<double, double> cents = Wavering(random, seconds), gain = Swelling(random, seconds);
        (Wander mouth, double mouthShare) = (new(random, seconds, 2), random.LogUniform(0.003, 0.04));

        Articulation[] blocks = new Articulation[2 * Signal.Hops(seconds)];
        double[] pitchHz = new double[blocks.Length];
        Articulation now = new(vowel);
        for (int block = 0; block < blocks.Length; block++)
        {
            double time = block * Articulation.BlockSeconds;
            float voicing = block < blocks.Length - DecayBlocks ? (float)gain(time) : 0;
            blocks[block] = now = now.Towards(
                new(vowel * (float)(1 + mouthShare * mouth.At(time)), voicing) { Closure = hums ? 0.9f : 0 });
            pitchHz[block] = Voices.FoldIntoRange(talker.PitchHz * double.Exp2(cents(time) / 1200));
        }

        return new VocalTract(random, talker).Sound(blocks, pitchHz);
    }

    /// <summary>An attack, a level that wanders, and mostly a slow fade.</summary>
    private static Func<double, double> Swelling(SeededRandom random, double seconds)
    {
        (Wander level, double levelDb) = (new(random, seconds, random.LogUniform(1, 8)), random.LogUniform(0.2, 2));
        (double attackSeconds, double fadeDb) = (random.LogUniform(0.01, 0.2), random.Uniform(-2, 8));
        return time =>
            Signal.Gain(levelDb * level.At(time) - fadeDb * time / seconds) * Math.Min(time / attackSeconds, 1);
    }

    /// <summary>A scoop on to the note, a slow drift, a flutter, and for some a vibrato.</summary>
    public static Func<double, double> Wavering(SeededRandom random, double seconds)
    {
        Wander drift = new(random, seconds, random.LogUniform(0.3, 2));
        Wander flutter = new(random, seconds, random.LogUniform(6, 25));
        (double driftCents, double flutterCents) = (random.LogUniform(2, 50), random.LogUniform(1.5, 20));
        (double scoopCents, double scoopSeconds) = (100 * random.Normal(), random.LogUniform(0.02, 0.2));
        double vibratoCents = random.Chance(0.15) ? random.Uniform(10, 80) : 0, vibratoHz = random.Uniform(4, 7);
        return time => driftCents * drift.At(time) + flutterCents * flutter.At(time)
            + scoopCents * Math.Exp(-time / scoopSeconds) + vibratoCents * Math.Sin(Math.Tau * vibratoHz * time);
    }
}
