using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>The voices and noises that scenes are mixed from.</summary>
internal sealed class SourcePool
{
    private long _seed;

    public SourcePool(Recordings recordings, double recordedShare, int voiceCount, long seed)
    {
        _seed = seed << 8;
        VoiceMaker voices = new(recordings, recordedShare);
        CloseVoices = Make(voiceCount, random => voices.Make(random, distant: false));
        DistantVoices = Make(voiceCount / 5, random => voices.Make(random, distant: true));
        HeldVoices = Make(voiceCount / 3, voices.Held);

        Backgrounds sounds = new(
            recordings, [.. CloseVoices.Where(voice => !voice.IsSteady).Select(voice => voice.Source.Wide)]);
        Source[] Sources(int share, Func<SeededRandom, float[]> make) =>
            Make(voiceCount / share, random => Source.OfNoise(make(random)));
        Things = Sources(2, sounds.Thing);
        Crowds = Sources(4, sounds.Crowd);
        Music = Sources(2, sounds.Music);
        Solos = Sources(8, sounds.Solo);
        Animals = Sources(6, sounds.Animal);
        Drones = Sources(6, sounds.Drone);
        Bursts = Sources(5, sounds.Burst);
        Hums = Sources(16, random => Backgrounds.Generate(random, NoiseKind.Hum));
        Whines = Sources(24, random => Backgrounds.Generate(random, NoiseKind.Whine));
    }

    public Voice[] CloseVoices { get; }

    public Voice[] DistantVoices { get; }

    public Voice[] HeldVoices { get; }

    public Source[] Things { get; }

    public Source[] Crowds { get; }

    public Source[] Music { get; }

    public Source[] Solos { get; }

    public Source[] Animals { get; }

    public Source[] Drones { get; }

    public Source[] Bursts { get; }

    public Source[] Hums { get; }

    public Source[] Whines { get; }

    private T[] Make<T>(int count, Func<SeededRandom, T> make)
    {
        long seed = ++_seed << 24;
        return Cores.Make(count, index => make(new SeededRandom(seed + index)));
    }
}
