using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;

namespace NanoPitch.Training.Voicing;

/// <summary>The clips to fit on, always the same for the same corpus.</summary>
internal static class VoicingMaterial
{
    private const int CleanUtterancesPerTalker = 20;
    private const int VariedClips = 700;
    private const int BabbleTalkers = 12;
    private const int ClipHops = 400;

    /// <summary>Hum and whine are left out: they are periodic, and one score cannot tell them from a tone.</summary>
    private static readonly NoiseKind[] Aperiodic =
        [NoiseKind.White, NoiseKind.Coloured, NoiseKind.Modulated, NoiseKind.Wind, NoiseKind.Machinery];

    /// <summary>Each talker with a reference counts the same, and as much as twenty model-labelled ones.</summary>
    public static Clip[] Clean(Recordings recordings) =>
        [.. recordings.Talkers.SelectMany(one => one.Utterances.Take(one.HasReference ? CleanUtterancesPerTalker : 1))];

    /// <summary>Voices, tones and noises, over a microphone or a telephone, from quiet to loud noise.</summary>
    public static Clip[] Varied(Recordings recordings)
    {
        SeededRandom random = new(1);
        Clip[] speech = Clean(recordings);
        float[] Noise(int length) => random.Uniform(0, 1) switch
        {
            < 0.2 => Noises.Babble(random, length, [.. speech.Select(one => one.Samples)], BabbleTalkers),
            < 0.4 => Signal.Loop(random.Pick(recordings.Things), random.Integer(0, length), length),
            _ => Noises.Random(random, length, random.Pick(Aperiodic)),
        };

        return [.. Enumerable.Range(0, VariedClips).Select(_ => random.Uniform(0, 1) switch
        {
            < 0.12 => new(Signal.WithRms(Noise(ClipHops * Signal.HopSamples), Signal.SpeechRms), new Label[ClipHops]),
            < 0.22 => Steady(random),
            < 0.4 => Noisy(random, Clip.Of(Voices.Random(random, ClipHops * Signal.HopSeconds)), Noise),
            _ => Noisy(random, random.Pick([.. random.Pick(speech).Phrases(random)]), Noise),
        })];
    }

    /// <summary>With no pause, so that the tracker takes its level for the floor.</summary>
    private static Clip Steady(SeededRandom random)
    {
        double hz = random.LogUniform(70, 450), seconds = ClipHops * Signal.HopSeconds;
        return Clip.Of(random.Chance(0.4)
            ? Voices.HeldVowel(random, seconds, new(hz))
            : Tones.Harmonic(random, seconds, _ => hz, Tones.Sawtooth()[..random.Integer(8, Wavetable.MostHarmonics)]));
    }

    private static Clip Noisy(SeededRandom random, Clip voice, Func<int, float[]> noiseOfLength)
    {
        (int before, int after) = (random.Integer(0, 100), random.Integer(0, 100));
        float[] samples =
            [.. new float[before * Signal.HopSamples], .. voice.Samples, .. new float[after * Signal.HopSamples]];
        Func<float[], float[]> channel = random.Chance(0.5) ? Channel.TelephoneBand : sound => sound;
        double snrDb = random.Chance(0.5) ? random.Uniform(-2, 12) : random.Uniform(12, 45);
        return new(
            Signal.Mix(Signal.WithActiveRms(channel(samples)), channel(noiseOfLength(samples.Length)), snrDb),
            [.. new Label[before], .. voice.Labels.Select(label => label.InRange), .. new Label[after]]);
    }
}
