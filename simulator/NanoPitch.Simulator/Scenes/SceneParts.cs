using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>The levels and the steps that scenes share.</summary>
internal static class SceneParts
{
    public const double SpeechDb = -28;
    public const string NeedsSpeech = "speech with a pause after 1.5 s or more";

    private const double HissDb = -85;
    private const double NobodyDb = -36;
    private const int NobodySeconds = 30;

    /// <summary>Every take gets a microphone's own hiss.</summary>
    public static Scene Make(string name, string[] measures, string needs, IEnumerable<(string, Take)> takes) => new(
        name,
        Array.ConvertAll(measures, Measure.Named),
        needs,
        takes.Select((one, index) => (one.Item1, one.Item2.With(Hiss(one.Item2, HissDb, seed: 100 + index)))));

    public static float[] AtLevel(float[] sound, double decibels) => Signal.WithRms(sound, Signal.Gain(decibels));

    public static float[] Hiss(Take take, double decibels, int seed)
    {
        SeededRandom random = new(seed);
        return AtLevel(Array.ConvertAll(take.Samples, _ => random.Normal()), decibels);
    }

    public static float[] Looped(Noise sound, int length) =>
        Signal.Loop(Channel.Offset(sound.Samples, -sound.Samples.Average()), 0, length);

    /// <summary>Each sound alone, full-band and on a line.</summary>
    public static IEnumerable<(string Name, Take Take)> Nobody(IEnumerable<Noise> sounds) =>
        from sound in sounds
        let open = Looped(sound, NobodySeconds * Signal.RateHz)
        from heard in new[] { (Band: "mic", Samples: open), (Band: "tel", Samples: Channel.TelephoneBand(open)) }
        select ($"{heard.Band}-{sound.Name}", Take.Unvoiced(AtLevel(heard.Samples, NobodyDb)));

    /// <summary>On a telephone line, with a noise as loud as the speech.</summary>
    public static Take OnALine(Take take, Noise noise)
    {
        float[] speech = Signal.WithActiveRms(Channel.TelephoneBand(take.Samples));
        float[] sum = Signal.Add(speech, AtLevel(Channel.TelephoneBand(Looped(noise, speech.Length)), SpeechDb));
        return take with { Samples = Channel.MuLaw(sum) };
    }
}
