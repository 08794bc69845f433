using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Material;

/// <summary>A scene while it is mixed. Levels are against an ordinary talker's, which is 1 until it is sent.</summary>
internal sealed class Stage(SeededRandom random, int hops, double telephoneShare)
{
    public const double NoNoiseDb = 120;

    private const int PacketSamples = 2 * Signal.HopSamples;

    private readonly float[] _mix = new float[hops * Signal.HopSamples];

    public int Hops => hops;

    public Label[] Labels { get; } = new Label[hops];

    public bool IsTelephone { get; } = random.Chance(telephoneShare);

    public double LevelDbfs { get; set; } = random.Chance(0.85) ? random.Uniform(-40, -16) : random.Uniform(-66, -40);

    public void Add(int firstHop, ReadOnlySpan<float> sound, double belowDb)
    {
        Span<float> rest = _mix.AsSpan(Math.Min(firstHop * Signal.HopSamples, _mix.Length));
        Lanes.AddScaled(rest[..Math.Min(rest.Length, sound.Length)], sound, (float)Signal.Gain(-belowDb));
    }

    /// <summary>Plays one of a voice's phrases, from some hops into it, and returns the hop after its end.</summary>
    public int Say(int firstHop, Voice voice, int phrase, double belowDb, int skippedHops = 0)
    {
        (int first, Label[] labels) = voice.Phrases[phrase % voice.Phrases.Length];
        skippedHops = Math.Min(skippedHops, labels.Length / 2);
        int count = labels.Length - skippedHops;
        Add(firstHop, voice.Source.In(IsTelephone, first + skippedHops, count + voice.TailHops), belowDb);
        for (int n = 0; n < count && firstHop + n < hops; n++)
        {
            Label label = labels[skippedHops + n];
            bool staysUnknown = !Labels[firstHop + n].IsKnown && label.Voicing < 0.5;
            Labels[firstHop + n] = staysUnknown ? Label.MaybeVoiced with { Speech = label.Speech } : label;
        }

        return firstHop + count;
    }

    /// <summary>Some noises start or stop while the tracker runs.</summary>
    public void AddNoise(Source[] choices, double belowDb)
    {
        int first = random.Chance(0.08) ? random.Integer(0, hops) : 0;
        AddNoise(choices, belowDb, first, random.Chance(0.04) ? random.Integer(first, hops) : hops);
    }

    public void AddNoise(Source[] choices, double belowDb, int hop, int endHop)
    {
        Source noise = random.Pick(choices);
        for (int from = random.Integer(0, Source.Hops - 1); hop < endHop && belowDb < NoNoiseDb; from = 0)
        {
            int count = Math.Min(Source.Hops - from, endHop - hop);
            Add(hop, noise.In(IsTelephone, from, count), belowDb);
            hop += count;
        }
    }

    /// <summary>With no channel, as from a signal generator.</summary>
    public Scene SendPlain(SceneKind kind) =>
        Finish(kind, Signal.Scale(_mix, Signal.Gain(Math.Max(LevelDbfs, -60))));

    public Scene Send(SceneKind kind)
    {
        float[] sound = !IsTelephone && random.Chance(0.25) ? Channel.RandomBand(random, _mix) : _mix;

        // A held note is loud, and close to the microphone.
        bool clips = random.Chance(kind == SceneKind.HeldVowels ? 0.15 : 0.04);
        sound = clips ? Channel.Clip(sound, random.LogUniform(0.02, 0.6)) : sound;
        Lanes.AddScaled(sound, sound, (float)Signal.Gain(LevelDbfs) - 1);
        if (IsTelephone && random.Chance(0.4))
        {
            sound = random.Chance(0.8) ? Channel.MuLaw(sound) : Channel.ALaw(sound);
        }

        if (random.Chance(kind == SceneKind.Clean ? 0.16 : 0.02))
        {
            LosePackets(sound, random.Uniform(0.02, 0.15));
        }

        return Finish(kind, sound);
    }

    private Scene Finish(SceneKind kind, float[] sound) => new(kind, Pcm.ToInt16(sound), Labels);

    /// <summary>The voice goes on through a gap. Some lines fill it with faint noise.</summary>
    private void LosePackets(float[] sound, double share)
    {
        float hiss = random.Chance(0.5) ? 0 : (float)Signal.Gain(random.Uniform(-92, -70));
        for (int first = random.Integer(0, PacketSamples); first + PacketSamples <= sound.Length; first +=
            PacketSamples)
        {
            foreach (ref float sample in sound.AsSpan(first, random.Chance(share) ? PacketSamples : 0))
            {
                sample = hiss * random.Normal();
            }
        }
    }
}
