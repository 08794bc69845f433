using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using static NanoPitch.Simulator.Scenes.SceneParts;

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
    private const double SignalDb = -22;
    private const int TurnsWithLongPauses = 40;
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
        Spoken("turns-tel-0dB", ["GPE", "FFE"], $"noise/, and {NeedsSpeech}", OnLines()),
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

    private static IEnumerable<(string, Take)> Signals() =>
        from tonesHz in KeyRowsHz.SelectMany(_ => KeyColumnsHz, (row, column) => new[] { row, column })
            .Concat(LineTonesHz)
        let second = Enumerable.Range(0, Signal.RateHz)
            .Select(i => (float)tonesHz.Sum(hz => Math.Sin(Math.Tau * hz * i / Signal.RateHz)))
        select (string.Join('+', tonesHz), Take.Unvoiced(AtLevel([.. second], SignalDb)));

    private Scene Spoken(string name, string[] measures, string needs, IEnumerable<(string, Take)> takes) =>
        Make(name, measures, needs, _turns.Length > 1 ? takes : []);

    private IEnumerable<(string, Take)> OnLines() =>
        material.LineNoises.Select(noise => (noise.Name, OnALine(Conversation, noise)));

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
