using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>The voices and noises that scenes are mixed from.</summary>
internal sealed class SourcePool
{
    private const double RecordedNoiseShare = 0.5; // Of all but crowds.

    private static readonly NoiseKind[] NoiseKinds = Lottery.Of(
        (NoiseKind.White, 3), (NoiseKind.Coloured, 8), (NoiseKind.Modulated, 3), (NoiseKind.Vehicle, 9),
        (NoiseKind.Wind, 2), (NoiseKind.Machinery, 6));

    private readonly Recordings _recordings;
    private readonly float[][] _talk;
    private readonly int[] _soundTickets;

    public SourcePool(Recordings recordings, double recordedShare, int voiceCount, long seed)
    {
        VoiceMaker voices = new(recordings, recordedShare);
        _recordings = recordings;
        _soundTickets =
            Lottery.Of([.. recordings.Sounds.Select((sound, index) => (index, sound.Length / Signal.RateHz))]);
        CloseVoices = Make(voiceCount, seed, random => voices.Make(random, distant: false));
        DistantVoices = Make(voiceCount / 5, seed + 1, random => voices.Make(random, distant: true));
        _talk = [.. CloseVoices.Where(voice => !voice.IsSteady).Select(voice => voice.Source.Wide)];
        Things = Make(voiceCount / 2, seed + 2, random => Source.OfNoise(Thing(random)));
        Crowds = Make(voiceCount / 4, seed + 3, random => Source.OfNoise(Crowd(random)));
        Hums = Make(voiceCount / 16, seed + 4, random => Source.OfNoise(Generate(random, NoiseKind.Hum)));
        Whines = Make(voiceCount / 24, seed + 5, random => Source.OfNoise(Generate(random, NoiseKind.Whine)));
    }

    public Voice[] CloseVoices { get; }

    public Voice[] DistantVoices { get; }

    public Source[] Things { get; }

    public Source[] Crowds { get; }

    public Source[] Hums { get; }

    public Source[] Whines { get; }

    private static T[] Make<T>(int count, long seed, Func<SeededRandom, T> make)
    {
        var items = new T[count];
        Parallel.For(0, count, index => items[index] = make(new SeededRandom((seed << 24) + index)));
        return items;
    }

    private static float[] Generate(SeededRandom random, NoiseKind kind) => Noises.Random(random, Source.Samples, kind);

    private float[] Thing(SeededRandom random)
    {
        if (!random.Chance(RecordedNoiseShare))
        {
            return Generate(random, random.Pick(NoiseKinds));
        }

        float[] sound = _recordings.Sounds[random.Pick(_soundTickets)];
        sound = Signal.Loop(sound, random.Integer(0, sound.Length - 1), 2 * Source.Samples);
        double speed = double.Exp2(random.Uniform(-0.6, 0.6));
        sound = Varispeed.Play(sound[..(int)((Source.Samples + Signal.RateHz / 10) * speed)], speed)[..Source.Samples];

        // Without its rumble, a sound of the same level masks far more.
        sound = Biquad.HighPass(random.Chance(0.5) ? 20 : random.Uniform(60, 150)).Apply(sound);
        return Signal.WithRms(Channel.Colour(random, sound, random.Uniform(0, 5)), 1);
    }

    private float[] Crowd(SeededRandom random)
    {
        if (random.Chance(0.6))
        {
            return Babble(random, (int)random.LogUniform(5, 40));
        }

        // A few voices that stand out of a crowd or of a machine's noise.
        float[] rest = random.Chance(0.4) ? Thing(random) : Babble(random, 20);
        return Signal.Add(rest, Babble(random, random.Integer(2, 5)), Signal.Gain(random.Uniform(-10, 2)));
    }

    private float[] Babble(SeededRandom random, int talkers)
    {
        float[] crowd = Channel.Colour(random, Noises.Babble(random, Source.Samples, _talk, talkers), 3);
        if (random.Chance(0.65))
        {
            crowd = Rooms.Play(random, crowd, random.Pick(_recordings.Rooms), random.Uniform(-10, 8));
        }

        return Signal.WithRms(crowd, 1);
    }
}
