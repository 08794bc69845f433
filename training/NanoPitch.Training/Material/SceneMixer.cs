using NanoPitch.Simulator.Synthesis;
using static NanoPitch.Training.Material.Stage;

namespace NanoPitch.Training.Material;

/// <summary>Mixes scenes, each of which is new.</summary>
internal sealed class SceneMixer(SeededRandom random, SourcePool pool, Mixture mixture)
{
    private const double NoisyDb = 7, CleanDb = 25;
    private const double LeastSnrOfSteadyVoiceDb = 12;

    public Scene Next() => random.Pick(mixture.Plots) switch
    {
        Plot.CloseTalk => Talk(NewStage(400, 2400, 0.68), distant: false),
        Plot.DistantTalk => Talk(NewStage(400, 2400, 0.25), distant: true),
        Plot.LoudAndQuiet => LoudAndQuiet(NewStage(400, 2000, 0.25)),
        Plot.AfterADin => AfterADin(NewStage(400, 1500, 0.25), isLong: false),
        Plot.AfterALongDin => AfterADin(NewStage(2000, 8000, 0.25), isLong: true),
        Plot.AfterALongWait => AfterALongWait(NewStage(2000, 9000, 0.4)),
        Plot.OverADrone => OverADrone(NewStage(400, 1600, 0.3)),
        Plot.HeldVowels => Held(NewStage(200, 1200, 0.2)),
        Plot.Nobody => Nobody(NewStage(300, 2000, 0.5)),
        Plot.HighNote => Bench(NewStage(100, 300, 0), HighNotes.Random),

        // Little changes after the start of a bench sound, so most are short.
        _ => Bench(NewStage(80, random.Chance(0.88) ? 200 : 1200, 0), BenchSounds.Random),
    };

    /// <summary>The quietest turn stays clear of the noise, and of the last bits of the samples.</summary>
    private static double StepsDb(Stage stage, double snrDb) =>
        Math.Clamp(Math.Min(snrDb - 10, stage.LevelDbfs + (stage.IsTelephone ? 62 : 74)), 0, 50);

    private Stage NewStage(int leastHops, int mostHops, double telephoneShare) =>
        new(random, random.Integer(leastHops, mostHops), telephoneShare);

    private Scene Bench(Stage stage, Func<SeededRandom, int, (SceneKind, Clip)> sound)
    {
        int first = random.Chance(0.6) ? 0 : random.Integer(1, 50);
        int pauseAfter = random.Chance(0.65) ? 0 : random.Integer(5, (stage.Hops - first) / 3);
        (SceneKind kind, Clip clip) = sound(random, stage.Hops - first - pauseAfter);
        if (first > 0 && random.Chance(0.25))
        {
            AddLoudSound(stage, 0, random.Integer(1, first), random.Uniform(10, 45));
        }

        stage.Add(first, clip.Samples, 0);
        clip.Labels.CopyTo(stage.Labels, first);
        stage.AddNoise(
            pool.Things, random.Chance(0.4) ? NoNoiseDb : random.Uniform(kind == SceneKind.Tones ? 22 : 8, 60));
        return stage.SendPlain(kind);
    }

    private Scene Nobody(Stage stage)
    {
        Backdrop backdrop = random.Pick(mixture.AroundNobody);
        AddBackground(stage, backdrop, 0);
        if (random.Chance(0.15))
        {
            stage.AddNoise(pool.Hums, random.Uniform(-25, 10));
        }

        return stage.Send(backdrop switch
        {
            Backdrop.Things or Backdrop.Bursts => SceneKind.Things,
            Backdrop.Crowd => SceneKind.Crowds,
            Backdrop.Animals => SceneKind.Animals,
            Backdrop.Drone => SceneKind.Drones,
            _ => SceneKind.Music,
        });
    }

    private Scene LoudAndQuiet(Stage stage)
    {
        stage.LevelDbfs = random.Uniform(-28, -14);
        double snrDb = random.Uniform(40, 80);
        AddBackground(stage, Backdrop.Things, snrDb);
        int first = FirstHopOfTalk();
        AddTalk(stage, first, Cast(stage, pool.CloseVoices, random.Integer(2, 8), snrDb), StepsDb(stage, snrDb));
        return stage.Send(SceneKind.LoudAndQuiet);
    }

    /// <summary>Something loud stops, and somebody speaks up at once.</summary>
    private Scene AfterADin(Stage stage, bool isLong)
    {
        stage.LevelDbfs = random.Uniform(-52, -26);
        int end = random.Integer(isLong ? stage.Hops - 400 : stage.Hops / 3, stage.Hops - 150);
        double snrDb = random.Uniform(20, 60), aboveDb = random.Uniform(-5, -12 - stage.LevelDbfs);
        stage.AddNoise(random.Pick([pool.Crowds, pool.Crowds, pool.Hums, pool.Things, pool.Music]), -aboveDb, 0, end);
        stage.AddNoise(pool.Things, snrDb);
        AddTalk(stage, end + (int)random.LogUniform(1, 100), Cast(stage, pool.CloseVoices, 1, snrDb), 0);
        return stage.Send(SceneKind.AfterADin);
    }

    /// <summary>A network that has met only short waits grows deaf, or jumpy, in a long one.</summary>
    private Scene AfterALongWait(Stage stage)
    {
        double snrDb = random.Uniform(3, 40);
        AddBackground(stage, random.Pick(mixture.AroundNobody), snrDb);
        AddTalk(stage, stage.Hops - random.Integer(200, 600), Cast(stage, pool.CloseVoices, 1, snrDb), 0);
        return stage.Send(SceneKind.AfterAWait);
    }

    private Scene OverADrone(Stage stage)
    {
        AddBackground(stage, random.Chance(0.7) ? Backdrop.Drone : Backdrop.Solo, random.Uniform(0, 30));
        AddTalk(stage, FirstHopOfTalk(), Cast(stage, pool.CloseVoices, random.Integer(1, 3), 0), 0);
        return stage.Send(SceneKind.OverADrone);
    }

    /// <summary>Some are under way when the tracker starts, so that it has never heard the room without them.</summary>
    private Scene Held(Stage stage)
    {
        Backdrop backdrop = random.Pick(mixture.AroundTalk);
        bool atOnce = random.Chance(0.45);
        double leastSnrDb = atOnce || backdrop is not (Backdrop.Things or Backdrop.Crowd) ? 15 : 5;
        AddBackground(stage, backdrop, random.Chance(0.6) ? random.Uniform(leastSnrDb, 22) : random.Uniform(22, 70));
        int skippedHops = atOnce && random.Chance(0.6) ? random.Integer(5, 40) : 0;
        for (int hop = atOnce ? 0 : random.Integer(5, stage.Hops / 2); hop < stage.Hops; skippedHops = 0)
        {
            Voice voice = random.Pick(pool.HeldVoices);
            hop = stage.Say(hop, voice, random.Integer(0, 100), random.Uniform(-2, 2), skippedHops)
                + random.Integer(20, 250);
        }

        return stage.Send(SceneKind.HeldVowels);
    }

    private Scene Talk(Stage stage, bool distant)
    {
        bool turns = random.Chance(0.55);
        Backdrop backdrop = random.Pick(mixture.AroundTalk);
        double snrDb = (distant ? random.Uniform(0.3, 1) : random.Uniform(0, 1)) switch
        {
            < 0.57 => random.Uniform(backdrop is Backdrop.Things or Backdrop.Crowd ? -4 : 0, NoisyDb),
            < 0.7 => random.Uniform(NoisyDb, CleanDb),
            < 0.95 => random.Uniform(CleanDb, 70),
            _ => NoNoiseDb,
        };
        double humDb = random.Chance(snrDb < CleanDb ? 0.08 : 0.25) ? random.Uniform(12, 40) : NoNoiseDb;
        AddBackground(stage, backdrop, snrDb);
        stage.AddNoise(pool.Hums, humDb);

        double stepsDb = turns && !distant && random.Chance(0.4) ? StepsDb(stage, Math.Min(snrDb, humDb)) : 0;
        Voice[] voices = distant ? pool.DistantVoices : pool.CloseVoices;
        AddTalk(stage, FirstHopOfTalk(), Cast(stage, voices, turns ? random.Integer(2, 8) : 1, snrDb), stepsDb);
        return stage.Send(distant ? SceneKind.Distant
            : snrDb >= CleanDb ? SceneKind.Clean
            : backdrop == Backdrop.Music ? SceneKind.OverMusic
            : snrDb >= NoisyDb ? SceneKind.Moderate
            : turns ? SceneKind.NoisyTurns
            : SceneKind.NoisyReading);
    }

    private Voice[] Cast(Stage stage, Voice[] voices, int count, double snrDb) =>
    [
        .. Enumerable.Range(0, int.MaxValue).Select(_ => random.Pick(voices))
            .Where(voice => voice.SurvivesTelephone || !stage.IsTelephone)
            .Where(voice => !voice.IsSteady || snrDb >= LeastSnrOfSteadyVoiceDb)
            .Take(count),
    ];

    private int FirstHopOfTalk() => random.Chance(0.25) ? (int)random.LogUniform(10, 600) : 0;

    /// <summary>Phrases with pauses between them, in which something loud may happen.</summary>
    private void AddTalk(Stage stage, int hop, Voice[] cast, double stepsDb)
    {
        bool eventful = random.Chance(0.15), reading = cast.Length == 1;
        for (int turn = random.Integer(0, 100), talker = 0; hop < stage.Hops; turn++)
        {
            if (eventful && random.Chance(0.4))
            {
                int hops = (int)random.LogUniform(5, 250);
                AddLoudSound(stage, hop, hops, random.Uniform(0, 40));
                hop += hops + (int)random.LogUniform(3, 500);
            }

            talker = random.Chance(0.15) ? talker : (talker + random.Integer(1, cast.Length - 1)) % cast.Length;
            double belowDb =
                (reading ? 0 : random.Uniform(-3, 3)) + (random.Chance(0.5) ? random.Uniform(0.3, 1) * stepsDb : 0);
            hop = stage.Say(hop, cast[talker], turn, belowDb);
            hop += random.Chance(mixture.LongPauseShare * (reading ? 0.5 : 1)) ? (int)random.LogUniform(100, 700)
                : random.Chance(reading ? 0.7 : 0.12) ? 0
                : random.Integer(5, 90);
        }
    }

    /// <summary>A knock, a burst of some machine, a key tone or a scream.</summary>
    private void AddLoudSound(Stage stage, int firstHop, int hops, double aboveDb)
    {
        bool signal = random.Chance(0.2);
        float[] sound = signal
            ? BenchSounds.Unvoiced(random, hops)
            : [.. random.Pick(pool.Things).In(stage.IsTelephone, random.Integer(0, Source.Hops - hops), hops)];
        if (!signal && random.Chance(0.6))
        {
            double decaySeconds = random.LogUniform(0.005, 0.15);
            sound = Noises.Envelop(sound, time => Math.Exp(-Math.Min(time / decaySeconds, 30)));
        }

        stage.Add(firstHop, sound, -Math.Min(aboveDb, -stage.LevelDbfs - (signal ? 12 : 4)));
    }

    private void AddBackground(Stage stage, Backdrop backdrop, double belowDb)
    {
        stage.AddNoise(
            backdrop switch
            {
                Backdrop.Things => pool.Things,
                Backdrop.Bursts => pool.Bursts,
                Backdrop.Crowd => pool.Crowds,
                Backdrop.Music => pool.Music,
                Backdrop.Solo => pool.Solos,
                Backdrop.Animals => pool.Animals,
                _ => pool.Drones,
            },
            belowDb);
        if (backdrop is Backdrop.Solo or Backdrop.Animals or Backdrop.Drone)
        {
            // These have a pitch of their own, which is no error to report.
            Array.Fill(stage.Labels, Label.MaybeVoiced);
            stage.AddNoise(pool.Things, belowDb + random.Uniform(10, 70));
        }

        if (random.Chance(0.2))
        {
            stage.AddNoise(pool.Things, belowDb + random.Uniform(2, 15));
        }

        if (random.Chance(0.1))
        {
            stage.AddNoise(pool.Whines, belowDb + random.Uniform(0, 18));
        }
    }
}
