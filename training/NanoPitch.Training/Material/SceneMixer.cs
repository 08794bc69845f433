using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Material;

/// <summary>Mixes one scene. Levels are against an ordinary talker's, which is 1 until the scene is sent.</summary>
internal sealed class SceneMixer
{
    private const double NoNoiseDb = 120;
    private const double NoisyDb = 7, CleanDb = 25;
    private const double LeastSnrOfSteadyVoiceDb = 12;
    private const int PacketSamples = 2 * Signal.HopSamples;

    private readonly SeededRandom _random;
    private readonly SourcePool _pool;
    private readonly float[] _mix;
    private readonly Label[] _labels;
    private readonly bool _telephone;
    private double _levelDbfs;

    private SceneMixer(SeededRandom random, SourcePool pool, int hops, double telephoneShare)
    {
        (_random, _pool, _mix, _labels) = (random, pool, new float[hops * Signal.HopSamples], new Label[hops]);
        _telephone = random.Chance(telephoneShare);
        _levelDbfs = random.Chance(0.85) ? random.Uniform(-40, -16) : random.Uniform(-66, -40);
    }

    public static Scene Random(SeededRandom random, SourcePool pool)
    {
        // Little changes after the start of a bench sound, so most are short.
        double draw = random.Uniform(0, 1);
        return draw < 0.47 ? new SceneMixer(random, pool, random.Integer(80, random.Chance(0.88) ? 200 : 1200), 0)
            .Bench()
            : random.Chance(0.14) ? new SceneMixer(random, pool, random.Integer(300, 2000), 0.5).Nobody()
            : random.Chance(0.1) ? new SceneMixer(random, pool, random.Integer(400, 2000), 0.25).LoudAndQuiet()
            : random.Chance(0.17) ? new SceneMixer(random, pool, random.Integer(400, 2400), 0.25).Talk(distant: true)
            : new SceneMixer(random, pool, random.Integer(400, 2400), 0.65).Talk(distant: false);
    }

    private Scene Bench()
    {
        int first = _random.Chance(0.6) ? 0 : _random.Integer(1, 50);
        int pauseAfter = _random.Chance(0.65) ? 0 : _random.Integer(5, (_labels.Length - first) / 3);
        (SceneKind kind, Clip clip) = BenchSounds.Random(_random, _labels.Length - first - pauseAfter);
        if (first > 0 && _random.Chance(0.25))
        {
            AddLoudSound(0, _random.Integer(1, first), _random.Uniform(10, 45));
        }

        Add(first, clip.Samples, 0);
        clip.Labels.CopyTo(_labels, first);
        double snrDb = _random.Chance(0.4) ? NoNoiseDb : _random.Uniform(kind == SceneKind.Tones ? 22 : 8, 60);
        AddNoise(_pool.Things, snrDb);
        return new(kind, Pcm.ToInt16(Signal.Scale(_mix, Signal.Gain(Math.Max(_levelDbfs, -60)))), _labels);
    }

    private Scene Nobody()
    {
        bool crowd = _random.Chance(0.4);
        AddBackground(crowd, 0);
        if (_random.Chance(0.1))
        {
            AddNoise(_pool.Hums, _random.Uniform(-25, 10));
        }

        return Send(crowd ? SceneKind.Crowds : SceneKind.Things);
    }

    private Scene LoudAndQuiet()
    {
        _levelDbfs = _random.Uniform(-28, -14);
        double snrDb = _random.Uniform(40, 80);
        AddBackground(crowd: false, snrDb);
        AddTalk(Cast(_pool.CloseVoices, _random.Integer(2, 8), snrDb), StepsDb(snrDb));
        return Send(SceneKind.LoudAndQuiet);
    }

    private Scene Talk(bool distant)
    {
        bool turns = _random.Chance(0.55);
        double snrDb = (distant ? _random.Uniform(0.3, 1) : _random.Uniform(0, 1)) switch
        {
            < 0.5 => _random.Uniform(-4, NoisyDb),
            < 0.68 => _random.Uniform(NoisyDb, CleanDb),
            < 0.95 => _random.Uniform(CleanDb, 70),
            _ => NoNoiseDb,
        };
        double humDb = _random.Chance(snrDb < CleanDb ? 0.08 : 0.25) ? _random.Uniform(12, 40) : NoNoiseDb;
        AddBackground(_random.Chance(0.32), snrDb);
        AddNoise(_pool.Hums, humDb);

        double stepsDb = turns && !distant && _random.Chance(0.4) ? StepsDb(Math.Min(snrDb, humDb)) : 0;
        Voice[] voices = distant ? _pool.DistantVoices : _pool.CloseVoices;
        AddTalk(Cast(voices, turns ? _random.Integer(2, 8) : 1, snrDb), stepsDb);
        return Send(distant ? SceneKind.Distant
            : snrDb >= CleanDb ? SceneKind.Clean
            : snrDb >= NoisyDb ? SceneKind.Moderate
            : turns ? SceneKind.NoisyTurns
            : SceneKind.NoisyReading);
    }

    /// <summary>The quietest turn stays clear of the noise, and of the last bits of the samples.</summary>
    private double StepsDb(double snrDb) =>
        Math.Clamp(Math.Min(snrDb - 10, _levelDbfs + (_telephone ? 62 : 74)), 0, 50);

    private Voice[] Cast(Voice[] voices, int count, double snrDb) =>
    [
        .. Enumerable.Range(0, int.MaxValue).Select(_ => _random.Pick(voices))
            .Where(
                voice =>
                    (voice.SurvivesTelephone || !_telephone) && (!voice.IsSteady || snrDb >= LeastSnrOfSteadyVoiceDb))
            .Take(count),
    ];

    /// <summary>Phrases with pauses between them, in which something loud may happen.</summary>
    private void AddTalk(Voice[] cast, double stepsDb)
    {
        bool eventful = _random.Chance(0.15), reading = cast.Length == 1;
        int hop = _random.Chance(0.25) ? (int)_random.LogUniform(10, 600) : 0;
        for (int turn = _random.Integer(0, 100), talker = 0; hop < _labels.Length; turn++)
        {
            if (eventful && _random.Chance(0.4))
            {
                int hops = (int)_random.LogUniform(5, 250);
                AddLoudSound(hop, hops, _random.Uniform(0, 40));
                hop += hops + (int)_random.LogUniform(3, 500);
            }

            talker = _random.Chance(0.15) ? talker : (talker + _random.Integer(1, cast.Length - 1)) % cast.Length;
            Voice voice = cast[talker];
            (int first, Label[] labels) = voice.Phrases[turn % voice.Phrases.Length];
            double belowDb =
                (reading ? 0 : _random.Uniform(-3, 3)) + (_random.Chance(0.5) ? _random.Uniform(0.3, 1) * stepsDb : 0);
            Add(hop, Hops(voice.Source.In(_telephone), first, labels.Length + voice.TailHops), belowDb);
            for (int n = 0; n < labels.Length && hop + n < _labels.Length; n++)
            {
                _labels[hop + n] = labels[n];
            }

            hop += labels.Length + (_random.Chance(reading ? 0.04 : 0.08) ? (int)_random.LogUniform(100, 900)
                : _random.Chance(reading ? 0.7 : 0.12) ? 0
                : _random.Integer(5, 90));
        }
    }

    /// <summary>A knock, a burst of some machine, a key tone or a scream.</summary>
    private void AddLoudSound(int firstHop, int hops, double aboveDb)
    {
        bool signal = _random.Chance(0.2);
        float[] sound = signal
            ? BenchSounds.Unvoiced(_random, hops)
            : [.. Hops(_random.Pick(_pool.Things).In(_telephone), _random.Integer(0, Source.Hops - hops), hops)];
        if (!signal && _random.Chance(0.6))
        {
            double decaySamples = _random.LogUniform(0.005, 0.15) * Signal.RateHz;
            sound = [.. sound.Select((sample, n) => sample * (float)Math.Exp(-Math.Min(n / decaySamples, 30)))];
        }

        Add(firstHop, sound, -Math.Min(aboveDb, -_levelDbfs - (signal ? 12 : 4)));
    }

    private void AddBackground(bool crowd, double belowDb)
    {
        AddNoise(crowd ? _pool.Crowds : _pool.Things, belowDb);
        if (_random.Chance(0.2))
        {
            AddNoise(_pool.Things, belowDb + _random.Uniform(2, 15));
        }

        if (_random.Chance(0.1))
        {
            AddNoise(_pool.Whines, belowDb + _random.Uniform(0, 18));
        }
    }

    /// <summary>Some noises start or stop while the tracker runs.</summary>
    private void AddNoise(Source[] choices, double belowDb)
    {
        int hop = _random.Chance(0.08) ? _random.Integer(0, _labels.Length) : 0;
        int end = _random.Chance(0.04) ? _random.Integer(hop, _labels.Length) : _labels.Length;
        float[] noise = _random.Pick(choices).In(_telephone);
        for (int from = _random.Integer(0, Source.Hops - 1); hop < end && belowDb < NoNoiseDb; from = 0)
        {
            int hops = Math.Min(Source.Hops - from, end - hop);
            Add(hop, Hops(noise, from, hops), belowDb);
            hop += hops;
        }
    }

    private void Add(int firstHop, ReadOnlySpan<float> sound, double belowDb)
    {
        Span<float> rest = _mix.AsSpan(Math.Min(firstHop * Signal.HopSamples, _mix.Length));
        Lanes.AddScaled(rest[..Math.Min(rest.Length, sound.Length)], sound, (float)Signal.Gain(-belowDb));
    }

    private Scene Send(SceneKind kind)
    {
        float[] sound = !_telephone && _random.Chance(0.25) ? Channel.RandomBand(_random, _mix) : _mix;
        sound = _random.Chance(0.05) ? Channel.Clip(sound, _random.LogUniform(0.02, 0.6)) : sound;
        Lanes.AddScaled(sound, sound, (float)Signal.Gain(_levelDbfs) - 1);
        if (_telephone && _random.Chance(0.4))
        {
            sound = _random.Chance(0.8) ? Channel.MuLaw(sound) : Channel.ALaw(sound);
        }

        if (_random.Chance(kind == SceneKind.Clean ? 0.16 : 0.02))
        {
            LosePackets(sound, _random.Uniform(0.02, 0.15));
        }

        return new(kind, Pcm.ToInt16(sound), _labels);
    }

    /// <summary>The voice goes on through a gap. Some lines fill it with faint noise.</summary>
    private void LosePackets(float[] sound, double share)
    {
        float hiss = _random.Chance(0.5) ? 0 : (float)Signal.Gain(_random.Uniform(-92, -70));
        for (int first = _random.Integer(0, PacketSamples); first + PacketSamples <= sound.Length; first +=
            PacketSamples)
        {
            foreach (ref float sample in sound.AsSpan(first, _random.Chance(share) ? PacketSamples : 0))
            {
                sample = hiss * _random.Normal();
            }
        }
    }

    private static Span<float> Hops(float[] samples, int first, int count) =>
        samples.AsSpan(first * Signal.HopSamples, count * Signal.HopSamples);
}
