using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Some phrases of one talker, each followed by room for its echoes.</summary>
/// <param name="IsSteady">A tone or held vowel, which in heavy noise is no different from an engine.</param>
internal sealed record Voice(
    Source Source, (int FirstHop, Label[] Labels)[] Phrases, int TailHops, bool IsSteady, bool SurvivesTelephone);

/// <summary>Makes many voices of each recorded talker, by speed, colour and room, and makes synthetic ones.</summary>
internal sealed class VoiceMaker(Recordings recordings, double recordedShare)
{
    private const double ReferenceShare = 0.3; // Of recorded voices.
    private const float EdgeVoicing = 0.35f;

    private static readonly VoiceStyle[] Styles = Lottery.Of(
        (VoiceStyle.Man, 4), (VoiceStyle.Woman, 3), (VoiceStyle.Child, 2), (VoiceStyle.Shouting, 1),
        (VoiceStyle.Creaky, 1), (VoiceStyle.Breathy, 2), (VoiceStyle.FastGlides, 2), (VoiceStyle.HeldVowel, 2),
        (VoiceStyle.Tone, 1));

    private readonly RecordedTalker[] _referenced = Tickets(recordings.Talkers.Where(talker => talker.HasReference));
    private readonly RecordedTalker[] _modelLabelled =
        Tickets(recordings.Talkers.Where(talker => !talker.HasReference));

    public Voice Make(SeededRandom random, bool distant)
    {
        VoiceStyle? style = random.Chance(recordedShare) ? null : random.Pick(Styles);
        IEnumerable<Clip> phrases = style switch
        {
            null => Recorded(random),
            VoiceStyle.Tone => Clip.Of(Voices.Random(random, Source.Seconds, VoiceStyle.Tone)).Phrases(random),
            VoiceStyle.HeldVowel => Vowels(random),
            _ => Synthetic(random, style.Value),
        };
        return Join(random, phrases, style, distant);
    }

    public Voice Held(SeededRandom random) => Join(random, Vowels(random), VoiceStyle.HeldVowel, distant: false);

    /// <summary>A talker with little speech is still another talker, and one woman may stand for many.</summary>
    private static RecordedTalker[] Tickets(IEnumerable<RecordedTalker> talkers) =>
        Lottery.Of([.. talkers.Select(talker =>
        (talker, (int)Math.Pow(talker.Utterances.Sum(clip => clip.Labels.Length), 0.3)
            * (talker is { HasReference: true, IsHigh: true } ? 2 : 1)))]);

    private static IEnumerable<Clip> Synthetic(SeededRandom random, VoiceStyle style)
    {
        Talker talker = Talker.Random(random, style);
        talker = style is VoiceStyle.Man or VoiceStyle.Woman && random.Chance(0.2)
            ? HeldVowels.Hoarse(random, talker)
            : talker;
        return Activity.Marked(Clip.Of(Voices.Speech(random, Source.Seconds, talker))).Phrases(random);
    }

    /// <summary>
    /// References differ by a frame at the edges of voicing, and a lost frame harms more than a spare one.
    /// </summary>
    private static Clip LeaningToVoiced(Clip clip)
    {
        Label[] labels = clip.Labels;
        bool IsVoiced(int hop) => hop >= 0 && hop < labels.Length && labels[hop].Voicing >= 0.5;
        Label Lean(Label label, int hop) => IsVoiced(hop - 1) || IsVoiced(hop + 1)
            ? label with { Voicing = float.Lerp(label.Voicing, 1, EdgeVoicing) }
            : label;
        return clip with { Labels = [.. labels.Select(Lean)] };
    }

    private static bool KeepsEveryHop(float[] before, float[] after) =>
        before.Chunk(4 * Signal.HopSamples).Zip(after.Chunk(4 * Signal.HopSamples))
            .All(pair => Signal.Power(pair.Second) >= 0.003 * Signal.Power(pair.First));

    private Voice Join(SeededRandom random, IEnumerable<Clip> clips, VoiceStyle? style, bool distant)
    {
        bool isSteady = style is VoiceStyle.Tone or VoiceStyle.HeldVowel;
        bool inRoom = distant || (style != VoiceStyle.Tone && random.Chance(0.2));
        int tailHops = inRoom ? Rooms.TailHops : 2;
        List<float> joined = [];
        List<(int, Label[])> phrases = [];
        foreach (Clip phrase in clips.TakeWhile(_ => joined.Count < Source.Samples))
        {
            phrases.Add((joined.Count / Signal.HopSamples, [.. phrase.Labels.Select(label =>
                isSteady && BenchSounds.IsMainsPitch(label.Hz) ? new(0, float.NaN, label.Speech) : label.InRange)]));
            joined.AddRange(phrase.Samples);
            joined.AddRange(new float[tailHops * Signal.HopSamples]);
        }

        float[] samples =
            style == VoiceStyle.Tone ? [.. joined] : Channel.Colour(random, [.. joined], random.Uniform(1, 6));
        if (inRoom)
        {
            double directDb = distant ? random.Uniform(-4, 8) : random.Uniform(8, 25);
            samples = Rooms.Play(random, samples, random.Pick(recordings.Rooms), directDb);
        }

        bool survives = style != VoiceStyle.Tone || KeepsEveryHop(samples, Channel.TelephoneBand(samples));
        return new(Source.OfVoice(samples), [.. phrases], tailHops, isSteady, survives);
    }

    private IEnumerable<Clip> Vowels(SeededRandom random) => Enumerable.Range(0, int.MaxValue)
        .Select(_ => HeldVowels.Random(random, random.LogUniform(0.5, 10), recordings));

    private IEnumerable<Clip> Recorded(SeededRandom random)
    {
        RecordedTalker talker =
            random.Pick(_referenced.Length > 0 && random.Chance(ReferenceShare) ? _referenced : _modelLabelled);
        double octaves = talker.IsHigh ? random.Uniform(-0.45, 0.5) : random.Uniform(-0.7, 0.4);
        octaves *= random.Chance(talker.HasReference ? 0.3 : 0.7) ? 0.4 : 1;
        double swayOctaves = random.Chance(0.5) ? random.Uniform(0.03, 0.2) : 0;
        while (true)
        {
            Clip utterance = random.Pick(talker.Utterances);
            Wander sway = new(random, 4 * utterance.Labels.Length * Signal.HopSeconds, random.LogUniform(1, 5));
            Clip played =
                LeaningToVoiced(Varispeed.Play(utterance, time => double.Exp2(octaves + swayOctaves * sway.At(time))));
            foreach (Clip phrase in played.Phrases(random).Where(one => one.Labels.Any(label => label.Hz > 0)))
            {
                yield return phrase;
            }
        }
    }
}
