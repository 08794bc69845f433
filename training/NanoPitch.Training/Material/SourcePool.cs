using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <param name="IsSteady">A tone or held vowel, which in heavy noise is no different from an engine.</param>
internal sealed record Voice(Source Source, float[] PitchHz, bool IsSteady, bool SurvivesTelephone);

/// <summary>The voices and noises that scenes are mixed from.</summary>
internal sealed class SourcePool
{
    private const double Seconds = Source.Hops * Signal.HopSeconds;

    private static readonly VoiceStyle[] StyleLottery = Lottery(
        (VoiceStyle.Man, 5), (VoiceStyle.Woman, 6), (VoiceStyle.Child, 2), (VoiceStyle.Shouting, 1),
        (VoiceStyle.Creaky, 1), (VoiceStyle.Breathy, 2), (VoiceStyle.FastGlides, 2), (VoiceStyle.HeldVowel, 2),
        (VoiceStyle.Tone, 1));

    // Null stands for other people's talk.
    private static readonly NoiseKind?[] NoiseLottery = Lottery<NoiseKind?>(
        (null, 24), (NoiseKind.White, 3), (NoiseKind.Coloured, 8), (NoiseKind.Modulated, 3), (NoiseKind.Vehicle, 9),
        (NoiseKind.Wind, 2), (NoiseKind.Machinery, 6));

    public SourcePool(RecordedVoices recorded, double recordedShare, int voiceCount, long seed)
    {
        Voices = Make(voiceCount, seed, random => MakeVoice(random, recorded, recordedShare));
        float[][] talk = [.. Voices.Where(voice => !voice.IsSteady).Select(voice => voice.Source.Wide)];
        Noises = Make(voiceCount / 2, seed + 1, random => Source.OfNoise(MakeNoise(random, talk)));
        Hums = Make(voiceCount / 8, seed + 2, random => Source.OfNoise(Generate(random, NoiseKind.Hum)));
        Whines = Make(voiceCount / 24, seed + 3, random => Source.OfNoise(Generate(random, NoiseKind.Whine)));
    }

    public Voice[] Voices { get; }

    public Source[] Noises { get; }

    public Source[] Hums { get; }

    public Source[] Whines { get; }

    private static T[] Lottery<T>(params (T Prize, int Tickets)[] entries) =>
        [.. entries.SelectMany(entry => Enumerable.Repeat(entry.Prize, entry.Tickets))];

    private static T[] Make<T>(int count, long seed, Func<SeededRandom, T> make)
    {
        var items = new T[count];
        Parallel.For(0, count, index => items[index] = make(new SeededRandom((seed << 24) + index)));
        return items;
    }

    private static Voice MakeVoice(SeededRandom random, RecordedVoices recorded, double recordedShare)
    {
        VoiceStyle? style = random.Chance(recordedShare) ? null : random.Pick(StyleLottery);
        LabelledAudio audio = style is { } chosen
            ? Simulator.Synthesis.Voices.Random(random, Seconds, chosen)
            : recorded.Random(random, Source.Hops);
        float[] samples =
            style == VoiceStyle.Tone ? audio.Samples : Channel.Colour(random, audio.Samples, random.Uniform(1, 6));
        if (style != VoiceStyle.Tone && random.Chance(0.25))
        {
            samples = Channel.Reverberate(random, samples, random.LogUniform(0.1, 0.7), random.Uniform(6, 25));
        }

        Source source = Source.OfVoice(samples);
        bool survives = style != VoiceStyle.Tone || KeepsEveryHop(samples, Channel.TelephoneBand(samples));
        return new(source, audio.PitchHz, style is VoiceStyle.Tone or VoiceStyle.HeldVowel, survives);
    }

    private static bool KeepsEveryHop(float[] before, float[] after) =>
        before.Chunk(4 * Signal.HopSamples).Zip(after.Chunk(4 * Signal.HopSamples))
            .All(pair => Signal.Power(pair.Second) >= 0.003 * Signal.Power(pair.First));

    private static float[] MakeNoise(SeededRandom random, float[][] talk)
    {
        if (random.Pick(NoiseLottery) is { } kind)
        {
            return Generate(random, kind);
        }

        if (random.Chance(0.45))
        {
            return Crowd(random, talk, (int)random.LogUniform(5, 40));
        }

        // Bystanders: a few voices that stand out of a crowd or a machine's noise, though below the talker.
        float[] rest = random.Pick(NoiseLottery) is { } other ? Generate(random, other) : Crowd(random, talk, 20);
        return Signal.Add(rest, Crowd(random, talk, random.Integer(1, 4)), Signal.Gain(random.Uniform(-10, 3)));
    }

    private static float[] Crowd(SeededRandom random, float[][] talk, int talkers)
    {
        float[] crowd = Simulator.Synthesis.Noises.Babble(random, Source.Samples, talk, talkers);
        crowd = Channel.Colour(random, crowd, 3);
        if (random.Chance(0.35))
        {
            crowd = Channel.Reverberate(random, crowd, random.Uniform(0.3, 1), random.Uniform(-8, 10));
        }

        return Signal.WithRms(crowd, 1);
    }

    private static float[] Generate(SeededRandom random, NoiseKind kind) =>
        Simulator.Synthesis.Noises.Random(random, Source.Samples, kind);
}
