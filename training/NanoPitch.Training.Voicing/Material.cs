using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Voicing;

/// <summary>The clips to fit on, always the same for the same corpus.</summary>
internal sealed class Material
{
    private const int Seed = 1;
    private const int RecordingsPerTalker = 20;
    private const int VariedClips = 320;
    private const int BabbleTalkers = 12;
    private const double ClipSeconds = 4;

    /// <summary>Hum and whine are left out: they are periodic, and one score cannot tell them from a tone.</summary>
    private static readonly NoiseKind[] Aperiodic =
        [NoiseKind.White, NoiseKind.Coloured, NoiseKind.Modulated, NoiseKind.Wind, NoiseKind.Machinery];

    private readonly LabelledAudio[] _recordings;

    /// <param name="corpus">A folder of TALKER-NAME.wav with references. Each talker counts the same.</param>
    public Material(string corpus) => _recordings =
    [
        .. Corpus.Find(corpus).OrderBy(recording => recording.Name, StringComparer.Ordinal)
            .GroupBy(recording => recording.Name.Split('-')[0])
            .SelectMany(talker => talker.Take(RecordingsPerTalker))
            .Select(Read),
    ];

    public LabelledAudio[] Clean() => _recordings;

    /// <summary>Recorded and synthetic voices, over a microphone or a telephone, from quiet to loud noise.</summary>
    public LabelledAudio[] Varied()
    {
        var random = new SeededRandom(Seed);
        return [.. Enumerable.Range(0, VariedClips).Select(_ => random.Chance(0.15) ? NoiseAlone(random) : Noisy(random))];
    }

    private static LabelledAudio Read(Recording recording)
    {
        float[] samples = AudioFile.ReadAll(
            recording.AudioPath ?? throw new InvalidDataException($"{recording.ReferencePath}: no audio"));
        PitchReference reference = ReferenceFile.Read(recording.ReferencePath);
        int hops = samples.Length / Signal.HopSamples;
        return new(
            samples[..(hops * Signal.HopSamples)],
            [.. Enumerable.Range(0, hops).Select(hop => (float)reference.NearestHz(hop * Signal.HopSeconds))]);
    }

    private static LabelledAudio NoiseAlone(SeededRandom random)
    {
        LabelledAudio silence = LabelledAudio.Silence(ClipSeconds);
        float[] noise = Noises.Random(random, silence.Samples.Length, random.Pick(Aperiodic));
        return silence with { Samples = Signal.WithRms(noise, Signal.SpeechRms) };
    }

    private LabelledAudio Noisy(SeededRandom random)
    {
        LabelledAudio voice = LabelledAudio.Join(
            LabelledAudio.Silence(random.Uniform(0, 1)),
            random.Chance(0.7) ? random.Pick(_recordings) : Voices.Random(random, ClipSeconds),
            LabelledAudio.Silence(random.Uniform(0, 1)));
        int length = voice.Samples.Length;
        float[] noise = random.Chance(0.2)
            ? Noises.Babble(random, length, [.. _recordings.Select(one => one.Samples)], BabbleTalkers)
            : Noises.Random(random, length, random.Pick(Aperiodic));
        Func<float[], float[]> channel = random.Chance(0.5) ? Channel.TelephoneBand : samples => samples;
        float[] speech = Signal.WithActiveRms(channel(voice.Samples));
        double snrDb = random.Chance(0.5) ? random.Uniform(-2, 12) : random.Uniform(12, 45);
        return voice with { Samples = Signal.Mix(speech, channel(noise), snrDb) };
    }
}
