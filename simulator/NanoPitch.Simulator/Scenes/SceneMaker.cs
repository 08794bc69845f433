using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>One kind of thing that a device hears.</summary>
/// <param name="Measures">The figures that count in it.</param>
/// <param name="Needs">What a corpus must hold for it to have any takes.</param>
/// <param name="Takes">Made as they are read.</param>
internal sealed record Scene(
    string Name, Measure[] Measures, string Needs, IEnumerable<(string Name, Take Take)> Takes);

/// <summary>
/// What a headset or an intercom hears all day, as docs/evaluation.md describes it. Every run is the same.
/// </summary>
internal sealed class SceneMaker(SceneMaterial material)
{
    private const double SpeechDb = -28;
    private const double HissDb = -85;
    private const double NobodyDb = -36;
    private const double SignalDb = -22;
    private const int NobodySeconds = 30;
    private const int TurnsWithLongPauses = 40;
    private const string NeedsSpeech = "speech with a pause after 1.5 s or more";
    private const string NeedsRooms = "everyday/room-*, and such speech";

    private static readonly int[] KeyRowsHz = [697, 770, 852, 941], KeyColumnsHz = [1209, 1336, 1477];

    // Dial, ringing and busy tones; then fax, a recorder's warning, modems and an alarm.
    private static readonly int[][] LineTonesHz =
        [[350, 440], [440, 480], [480, 620], [1100], [1400], [2000], [2100], [3100]];

    private readonly Take[] _turns = Turns.Of(material.Talkers.Select(talker => talker.Speech), new Random(1));

    public Scene[] All =>
    [
        Make("nobody-things", ["FA"], "everyday/thing-* or noise/", Nobody(material.Things)),
        Make("nobody-crowds", ["FA"], "everyday/crowd-* or noise/babble", Nobody(material.Crowds)),
        Make("signals", ["FA"], "nothing", Signals()),
        Spoken("turns-tel-0dB", ["GPE", "FFE"], $"noise/, and {NeedsSpeech}", OnALine()),
        Spoken("turns-everyday-5dB", ["GPE", "FFE"], $"everyday/, and {NeedsSpeech}", AmongEverydaySounds()),
        Spoken("turns-room", ["GPE", "FFE"], NeedsRooms, AcrossARoom()),
        Spoken("lost-packets", ["FFE"], NeedsSpeech, LosingPackets()),
        Spoken("quiet-reply", ["VE"], NeedsSpeech, QuietReplies()),
        Spoken("after-knock", ["VE"], NeedsSpeech, AfterKnocks()),
        Spoken("bystander", ["FA", "VE"], NeedsRooms, WithBystanders()),
    ];

    private Take Conversation
    {
        get
        {
            Random random = new(2);
            return field ??= Take.Join(
                _turns.SelectMany(turn => new[] { turn, Take.Pause(random.Next(20, 80) * Signal.HopSeconds) }));
        }
    }

    private static Scene Make(string name, string[] measures, string needs, IEnumerable<(string, Take)> takes) => new(
        name,
        Array.ConvertAll(measures, Measure.Named),
        needs,
        takes.Select((one, index) => (one.Item1, one.Item2.With(Hiss(one.Item2, HissDb, seed: 100 + index)))));

    private static float[] AtLevel(float[] sound, double decibels) => Signal.WithRms(sound, Signal.Gain(decibels));

    private static float[] Hiss(Take take, double decibels, int seed)
    {
        SeededRandom random = new(seed);
        return AtLevel(Array.ConvertAll(take.Samples, _ => random.Normal()), decibels);
    }

    private static float[] Looped(Noise sound, int length) =>
        Signal.Loop(Channel.Offset(sound.Samples, -sound.Samples.Average()), 0, length);

    private static IEnumerable<(string, Take)> Nobody(IEnumerable<Noise> sounds) =>
        from sound in sounds
        let open = Looped(sound, NobodySeconds * Signal.RateHz)
        from heard in new[] { (Band: "mic", Samples: open), (Band: "tel", Samples: Channel.TelephoneBand(open)) }
        select ($"{heard.Band}-{sound.Name}", Take.Unvoiced(AtLevel(heard.Samples, NobodyDb)));

    private static IEnumerable<(string, Take)> Signals() =>
        from tonesHz in KeyRowsHz.SelectMany(_ => KeyColumnsHz, (row, column) => new[] { row, column })
            .Concat(LineTonesHz)
        let second = Enumerable.Range(0, Signal.RateHz)
            .Select(i => (float)tonesHz.Sum(hz => Math.Sin(Math.Tau * hz * i / Signal.RateHz)))
        select (string.Join('+', tonesHz), Take.Unvoiced(AtLevel([.. second], SignalDb)));

    private Scene Spoken(string name, string[] measures, string needs, IEnumerable<(string, Take)> takes) =>
        Make(name, measures, needs, _turns.Length > 1 ? takes : []);

    private IEnumerable<(string, Take)> OnALine()
    {
        float[] speech = Signal.WithActiveRms(Channel.TelephoneBand(Conversation.Samples));
        foreach (Noise noise in material.LineNoises)
        {
            float[] sum = Signal.Add(speech, AtLevel(Channel.TelephoneBand(Looped(noise, speech.Length)), SpeechDb));
            yield return (noise.Name, Conversation with { Samples = Channel.MuLaw(sum) });
        }
    }

    // Rumble is filtered out first, or it would pass for loudness.
    private IEnumerable<(string, Take)> AmongEverydaySounds() =>
        from sound in material.EverydayThings.Concat(material.EverydayCrowds)
        let audible = Biquad.HighPass(100).Apply(Looped(sound, Conversation.Samples.Length))
        select (sound.Name, Conversation.With(AtLevel(audible, SpeechDb - 5)));

    private IEnumerable<(string, Take)> AcrossARoom() =>
        from room in material.Rooms
        let heard = Conversation with { Samples = Room.Play(Conversation.Samples, room.Samples) }
        select (room.Name, heard.With(Hiss(heard, SpeechDb - 30, seed: 3)));

    private IEnumerable<(string, Take)> LosingPackets()
    {
        const int PacketSamples = 160;
        Random random = new(4);
        float[] line = Channel.MuLaw(Channel.TelephoneBand(Conversation.Samples));
        for (int at = 0; at < line.Length; at += PacketSamples)
        {
            Array.Clear(line, at, random.Next(10) == 0 ? Math.Min(PacketSamples, line.Length - at) : 0);
        }

        yield return ("tenth", Conversation with { Samples = line });
    }

    private IEnumerable<(string, Take)> QuietReplies()
    {
        yield return ("35dB", Take.Join(_turns.Zip(_turns.Skip(1)).SelectMany(pair =>
            new[] { pair.First.Louder(8).Unscored(), Take.Pause(0.3), pair.Second.Louder(-27), Take.Pause(0.3) })));
    }

    private IEnumerable<(string, Take)> AfterKnocks()
    {
        const int KnockSamples = 1600, DecaySamples = 160;
        SeededRandom random = new(5);
        Take Knock() => Take.Unvoiced(
        [
            .. Enumerable.Range(0, KnockSamples)
                .Select(i => (float)(random.Uniform(-0.9, 0.9) * Math.Exp(-(double)i / DecaySamples))),
        ]);

        yield return ("5s", Take.Join(_turns.Take(TurnsWithLongPauses)
            .SelectMany(turn => new[] { Knock(), Take.Pause(5), turn.Louder(-30), Take.Pause(0.3) })));
    }

    private IEnumerable<(string, Take)> WithBystanders()
    {
        Take wearer = Take.Join(_turns.Take(TurnsWithLongPauses).SelectMany(turn => new[] { turn, Take.Pause(3) }));
        float[] others = Signal.Loop(Take.Join(Enumerable.Reverse(_turns)).Samples, 0, wearer.Samples.Length);
        foreach (Noise room in material.Rooms.Take(2))
        {
            yield return (room.Name, wearer.With(Signal.Scale(Room.Play(others, room.Samples), Signal.Gain(-20))));
        }
    }
}
