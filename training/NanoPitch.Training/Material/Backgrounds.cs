using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Makes <see cref="Source.Seconds"/> of each kind of sound that is not a talker.</summary>
/// <param name="talk">What crowds are made of.</param>
internal sealed class Backgrounds(Recordings recordings, float[][] talk)
{
    private static readonly NoiseKind[] NoiseKinds = Lottery.Of(
        (NoiseKind.White, 3), (NoiseKind.Coloured, 8), (NoiseKind.Modulated, 3), (NoiseKind.Vehicle, 9),
        (NoiseKind.Wind, 4), (NoiseKind.Machinery, 9));

    private readonly float[][] _things = ByLength(recordings.Things), _music = ByLength(recordings.Music);

    public static float[] Generate(SeededRandom random, NoiseKind kind) => Noises.Random(random, Source.Samples, kind);

    public float[] Thing(SeededRandom random) => random.Uniform(0, 1) switch
    {
        < 0.43 => Generate(random, random.Pick(NoiseKinds)),
        < 0.51 => Appliance(random),
        < 0.6 => Burst(random),
        < 0.96 => Replay(random, random.Pick(_things), -0.6, 0.6),
        _ => Outdoors(random, Calls.Chorus(random, BenchSounds.LowestSignalHz)),
    };

    public float[] Burst(SeededRandom random) => Outdoors(random, random.Uniform(0, 1) switch
    {
        < 0.5 => Bursts.Ringing(random),
        < 0.8 => Bursts.Strokes(random, Generate(random, NoiseKind.Coloured)),
        _ => Bursts.Strokes(random, Replay(random, random.Pick(_things), -1, 0.6)),
    });

    public float[] Crowd(SeededRandom random)
    {
        if (random.Chance(0.6))
        {
            return Babble(random, (int)random.LogUniform(5, 40));
        }

        // A few voices that stand out of a crowd or of a machine's noise.
        float[] rest = random.Chance(0.4) ? Signal.WithRms(Thing(random), 1) : Babble(random, 20);
        return Signal.Add(rest, Babble(random, random.Integer(2, 5)), Signal.Gain(random.Uniform(-10, 2)));
    }

    public float[] Music(SeededRandom random) => random.Chance(0.45)
        ? Replay(random, random.Pick(_music), -0.7, 0.5)
        : Played(random, new Composer(random, recordings.Notes).Piece(), roomShare: 0.6);

    /// <summary>One instrument, whose notes may pass for tones.</summary>
    public float[] Solo(SeededRandom random) => random.Chance(0.3)
        ? Replay(random, [.. random.Pick(recordings.Notes), .. new float[random.Integer(1, 8000)]], -1, 0.5)
        : Played(random, new Composer(random, recordings.Notes).Solo(), roomShare: 0.3);

    /// <summary>Beasts whose calls may lie within the range. Slowed down, a small one passes for a large one.</summary>
    public float[] Animal(SeededRandom random) => Outdoors(random, random.Uniform(0, 1) switch
    {
        < 0.55 => Replay(random, random.Pick(recordings.Animals), -1.6, 0.5),
        < 0.8 => Calls.Chorus(random, 280),
        _ => Calls.Swarm(random),
    });

    public float[] Drone(SeededRandom random) => random.Uniform(0, 1) switch
    {
        < 0.25 => Replay(random, random.Pick(recordings.Motors), -0.8, 0.6),
        < 0.45 => Howl(random),
        _ => Buzz(random),
    };

    /// <summary>Feedback: again and again a sine swells out of nothing, until something clips.</summary>
    private static float[] Howl(SeededRandom random)
    {
        (double hz, double dbPerSecond) = (random.LogUniform(120, 2500), random.LogUniform(10, 150));
        double periodSeconds = 50 / dbPerSecond + random.Uniform(0.5, 4);
        float[] howl = Noises.Envelop(
            Wavetable.Scattered(random, [1]).Play(Source.Samples, _ => hz),
            time => Signal.Gain(Math.Min(dbPerSecond * (time % periodSeconds) - 50, 0)));
        return Channel.Clip(howl, Math.Min(random.Uniform(0.3, 1.5), 1));
    }

    /// <summary>A fan, a pump or a generator: a note that is about as loud as the rush of air with it.</summary>
    private static float[] Appliance(SeededRandom random)
    {
        (double hz, double drift) = (random.LogUniform(45, 330), random.LogUniform(0.0003, 0.01));
        Wander speed = new(random, Source.Seconds, 0.5), load = new(random, Source.Seconds, random.LogUniform(1, 12));
        double[] timbre = [.. Tones.RandomTimbre(random).Select(one => one * Signal.Gain(7 * random.Normal()))];
        double swellDb = random.Uniform(0, 4);
        float[] note = Noises.Envelop(
            Wavetable.Scattered(random, timbre).Play(Source.Samples, time => hz * (1 + drift * speed.At(time))),
            time => Signal.Gain(swellDb * load.At(time)));
        return Signal.Add(Generate(random, NoiseKind.Coloured), note, Signal.Gain(random.Uniform(-10, 8)));
    }

    /// <summary>A buzz or a pilot tone, which may swell, pulse or drift.</summary>
    private static float[] Buzz(SeededRandom random)
    {
        double hz = random.LogUniform(Voices.LowestHz, random.Chance(0.8) ? Voices.HighestHz : 2500);
        double drift = random.Chance(0.6) ? 0 : random.LogUniform(0.0003, 0.01);
        Wander speed = new(random, Source.Seconds, random.LogUniform(0.2, 2));
        double[] timbre = random.Chance(0.25) ? [1] : Tones.RandomTimbre(random);
        float[] drone = Wavetable.Scattered(random, timbre)
            .Play(Source.Samples, time => hz * (1 + drift * speed.At(time)));
        Wander swell = new(random, Source.Seconds, random.LogUniform(0.2, 3));
        double swellDb = random.Chance(0.6) ? 0 : random.Uniform(0, 8);
        double periodSeconds = random.LogUniform(0.2, 5), onShare = random.Chance(0.6) ? 1 : random.Uniform(0.3, 0.8);
        drone = Noises.Envelop(
            drone, time => time / periodSeconds % 1 < onShare ? Signal.Gain(swellDb * swell.At(time)) : 0);
        return random.Chance(0.15) ? Channel.Clip(drone, random.LogUniform(0.1, 0.8)) : drone;
    }

    private static float[][] ByLength(float[][] sounds) =>
        Lottery.Of([.. sounds.Select(sound => (sound, Math.Max(sound.Length / Signal.RateHz, 1)))]);

    private static float[] Replay(SeededRandom random, float[] sound, double leastOctaves, double mostOctaves)
    {
        double speed = double.Exp2(random.Uniform(leastOctaves, mostOctaves));
        int needed = (int)((Source.Samples + Signal.RateHz / 10) * speed);
        sound = Signal.Loop(sound, random.Integer(0, sound.Length - 1), needed);
        sound = Varispeed.Play(sound, speed)[..Source.Samples];

        // Without its rumble, a sound of the same level masks far more.
        sound = Biquad.HighPass(random.Chance(0.5) ? 20 : random.Uniform(60, 150)).Apply(sound);
        return Channel.Colour(random, sound, random.Uniform(0, 5));
    }

    private float[] Outdoors(SeededRandom random, float[] sound) => Signal.Add(
        Signal.WithRms(Played(random, sound, roomShare: 0.5), 1),
        Generate(random, NoiseKind.Coloured),
        Signal.Gain(random.Uniform(-45, -5)));

    private float[] Played(SeededRandom random, float[] sound, double roomShare)
    {
        sound = Channel.Colour(random, sound, random.Uniform(0, 5));
        return random.Chance(roomShare)
            ? Rooms.Play(random, sound, random.Pick(recordings.Rooms), random.Uniform(-4, 16))
            : sound;
    }

    private float[] Babble(SeededRandom random, int talkers)
    {
        float[] crowd = Channel.Colour(random, Noises.Babble(random, Source.Samples, talk, talkers), 3);
        if (random.Chance(0.65))
        {
            crowd = Rooms.Play(random, crowd, random.Pick(recordings.Rooms), random.Uniform(-10, 8));
        }

        return Signal.WithRms(crowd, 1);
    }
}
