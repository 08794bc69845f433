using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using static NanoPitch.Simulator.Scenes.SceneParts;

namespace NanoPitch.Simulator.Scenes;

/// <summary>
/// What a talk switch must tell apart, as docs/evaluation.md describes it. Every take marks its speech and silence,
/// and every run is the same.
/// </summary>
internal sealed class TalkSceneMaker(SceneMaterial material)
{
    private const double ToneDb = -26;
    private const int TurnsPerExchange = 40;
    private const int ToneSeconds = 4;
    private const int HighestHarmonicHz = 3600;

    private static readonly int[] TonesHz = [85, 131, 200, 262, 330, 425];
    private static readonly string[] OfNobody = ["FA", "open", "starts"];
    private static readonly string[] OfSwitch = ["cut", "open", "late_ms", "let_go_ms", "lingers"];
    private static readonly string[] OfPitchToo = ["GPE", "FFE", "cut", "open"];

    private readonly Take[] _turns =
        Array.ConvertAll(Turns.Of(material.Talkers.Select(talker => talker.Speech), new Random(1)), WithSpeechMarked);

    public Scene[] All =>
    [
        Make("nobody-music", OfNobody, "interference/music-*", Silent(material.Music)),
        Make("nobody-animals", OfNobody, "interference/animal-*", Silent(material.Animals)),
        Make("nobody-else", OfNobody, "everyday/ or interference/wind-*", Silent([.. Everyday, .. material.Winds])),
        Make("tones", ["open"], "nothing", Tones()),
        Spoken("talk-quiet", OfSwitch, NeedsSpeech, InQuiet()),
        Spoken("talk-everyday-5dB", OfSwitch, $"everyday/, and {NeedsSpeech}", Over(Everyday, 5, seed: 100)),
        Spoken("talk-tel-0dB", OfSwitch, $"noise/, and {NeedsSpeech}", OnLines()),
        Spoken("talk-music-5dB", OfPitchToo, $"interference/music-*, and {NeedsSpeech}", Over(material.Music, 5, 300)),
        Spoken("talk-wind-0dB", OfPitchToo, $"interference/wind-*, and {NeedsSpeech}", Over(material.Winds, 0, 400)),
        Spoken("talked-over", ["GPE"], NeedsSpeech, TalkedOver()),
        Make("held-from-start", ["VE", "cut"], "vowels/", Vowels),
        Make("held-everyday-10dB", ["VE", "cut"], "vowels/ and everyday/", VowelsAmongEverydaySounds()),
    ];

    private Noise[] Everyday => [.. material.EverydayThings, .. material.EverydayCrowds];

    // A held vowel has no gaps to close: its reference leaves out whatever is in doubt.
    private IEnumerable<(string Name, Take Take)> Vowels =>
        from vowel in material.Vowels
        let take = vowel.Speech with { Samples = AtLevel(vowel.Speech.Samples, SpeechDb) }
        select (vowel.Name, take.IsSpeech is null ? take.Marked(frame => frame.PitchHz > 0 ? true : null) : take);

    /// <summary>Voiced frames are speech, and so are short gaps between them. Of the rest nothing is known.</summary>
    private static Take WithSpeechMarked(Take turn)
    {
        if (turn.IsSpeech is not null)
        {
            return turn;
        }

        using StretchCursor speech = new(Stretch.Joined(
            turn.Reference.Frames.Where(frame => frame.PitchHz > 0)
                .Select(frame => new Stretch(frame.TimeSeconds, frame.TimeSeconds + Signal.HopSeconds)),
            SpeechFrame.LongestGapSeconds));
        return turn.Marked(frame => speech.Holds(frame.TimeSeconds) ? true : null);
    }

    private static IEnumerable<(string, Take)> Silent(Noise[] sounds) =>
        Nobody(sounds).Select(one => (one.Name, one.Take.Marked(_ => false)));

    /// <summary>They have a pitch, which is not scored, and are not speech.</summary>
    private static IEnumerable<(string, Take)> Tones() =>
        from hz in TonesHz
        from timbre in new[] { (Name: "sine", Harmonics: 1), (Name: "buzz", Harmonics: (HighestHarmonicHz / hz) - 1) }
        let samples = Enumerable.Range(0, ToneSeconds * Signal.RateHz)
            .Select(i => Bursts((double)i / Signal.RateHz, hz, timbre.Harmonics))
        select ($"{timbre.Name}-{hz}", Take.Unvoiced(AtLevel([.. samples], ToneDb)).Unscored().Marked(_ => false));

    /// <summary>On for the last 1.2 s of every two. The harmonics' phases are spread, to avoid peaks.</summary>
    private static float Bursts(double seconds, int hz, int harmonics) => seconds % 2 <= 0.8
        ? 0
        : (float)Enumerable.Range(1, harmonics).Sum(h => Math.Sin((Math.Tau * h * hz * seconds) + (h * h)) / h);

    /// <summary>The level is that above 100 Hz, or rumble would pass for loudness. The rumble stays in.</summary>
    private static Take Among(Take take, Noise sound, double snrDb)
    {
        float[] looped = Looped(sound, take.Samples.Length);
        double audiblePower = Signal.Power(Biquad.HighPass(100).Apply(looped));
        return take.With(
            Signal.Scale(looped, audiblePower > 0 ? Signal.Gain(SpeechDb - snrDb) / Math.Sqrt(audiblePower) : 0));
    }

    private Scene Spoken(string name, string[] measures, string needs, IEnumerable<(string, Take)> takes) =>
        Make(name, measures, needs, _turns.Length > 1 ? takes : []);

    /// <summary>Some of the turns, each followed by one to four seconds of silence.</summary>
    private Take Exchange(int seed)
    {
        Random random = new(seed);
        Take[] turns = [.. _turns];
        random.Shuffle(turns);
        return Take.Join(turns.Take(TurnsPerExchange).SelectMany(turn => new[]
        {
            turn,
            Take.Pause(random.Next(100, 400) * Signal.HopSeconds).Marked(
                frame => frame.TimeSeconds < SpeechFrame.FreeHangSeconds - Stretch.RoundingSeconds ? null : false),
        }));
    }

    private IEnumerable<(string, Take)> InQuiet()
    {
        yield return ("mic", Exchange(seed: 1));
    }

    private IEnumerable<(string, Take)> Over(Noise[] sounds, double snrDb, int seed) =>
        sounds.Select((sound, index) => (sound.Name, Among(Exchange(seed + index), sound, snrDb)));

    private IEnumerable<(string, Take)> OnLines() =>
        material.LineNoises.Select((noise, index) => (noise.Name, OnALine(Exchange(200 + index), noise)));

    /// <summary>Somebody else never stops, 10 dB lower, so only the louder talker's voiced frames count.</summary>
    private IEnumerable<(string, Take)> TalkedOver()
    {
        Take talker = Exchange(seed: 2).Marked(frame => frame.PitchHz > 0 ? true : null);
        double[] pitchHz = Array.ConvertAll(talker.Reference.PitchHz, hz => hz > 0 ? hz : double.NaN);
        float[] other = Signal.Loop(Take.Join(Enumerable.Reverse(_turns)).Samples, 0, talker.Samples.Length);
        yield return ("10dB", (talker with { Reference = talker.Reference with { PitchHz = pitchHz } })
            .With(Signal.Scale(other, Signal.Gain(-10))));
    }

    private IEnumerable<(string, Take)> VowelsAmongEverydaySounds() => Everyday is [_, ..] sounds
        ? Vowels.Select((vowel, index) => (
            vowel.Name, Among(Take.Join([Take.Pause(2).Unscored(), vowel.Take]), sounds[index % sounds.Length], 10)))
        : [];
}
