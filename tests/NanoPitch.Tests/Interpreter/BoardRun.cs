using NanoPitch.Boards;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Interpreter;

/// <summary>A configuration of a board, to count the IL of.</summary>
internal sealed record BoardRun(string Board, OutputMode UartMode = OutputMode.Binary, OutputMode? BleMode = null)
{
    public const int WindowHops = 8;

    private const int Seconds = 10;
    private static readonly float[] Speech = Voices.Random(new SeededRandom(2), Seconds, VoiceStyle.Woman).Samples;

    /// <summary>The longest replies and the longest lines, and the commands that cost the most to carry out.</summary>
    private static readonly string[] Commands =
    [
        "measure-talker", "range 60 450", "nonsense", "talker-level -60.25", "hysteresis 0.125", new('x', 300),
        "talker-level off", "speaker-tail 100", "speaker on", "speaker off", "speech-threshold 0.455", "status",
        "threshold 0.455",
    ];

    public PitchMethod Method { get; init; }

    public VoicingMode Voicing { get; init; }

    public MicrophoneModel Microphone { get; init; }

    public int BaudRate { get; init; } = 460_800;

    public double FirstCommandSeconds { get; init; } = 0.2;

    public bool PhoneIsAway { get; init; }

    /// <summary>With the near-talker gate, and commands on every link.</summary>
    public bool IsBusy { get; init; }

    /// <summary>With a program's outputs, one for frames and one for audio, that do nothing.</summary>
    public bool HasOutputs { get; init; }

    /// <summary>With an output for the audio of talks that does nothing.</summary>
    public bool HasTalkAudio { get; init; }

    /// <summary>Only within the <see cref="CountingContext"/> is there anything to count.</summary>
    public static Counts Count(BoardRun run)
    {
        var rig = new Rig(run.Board, run.Configure, Speech);
        if (run.BleMode is not null && !run.PhoneIsAway)
        {
            rig.At(0, sim => sim.Phone.Connect());
        }

        foreach ((int index, string command) in run.IsBusy ? Commands.Index() : [])
        {
            rig.At(run.FirstCommandSeconds + (0.7 * index), sim =>
            {
                sim.Uart.Type(command + "\n");
                _ = run.BleMode is not null && !run.PhoneIsAway && sim.Phone.Write(command);
            });
        }

        IlTally.AtHops.Clear();
        IlTally.UnknownCalls.Clear();
        rig.Run(device =>
        {
            if (run.HasOutputs)
            {
                device.AddOutput(new Idler());
                device.AddAudioOutput(new Idler());
            }

            if (run.HasTalkAudio)
            {
                device.AddTalkAudioOutput(new Idler());
            }
        });

        // Up to the end of the audio, where capture stops and the links are drained.
        long[] atHops =
            [.. IlTally.AtHops.Take((Seconds * 100) - 1).Select(counts => counts.Sum(count => (long)count))];
        int worst = Enumerable.Range(0, atHops.Length - WindowHops)
            .MaxBy(hop => atHops[hop + WindowHops] - atHops[hop]);
        return new Counts(ByMethod(0, atHops.Length - 1), ByMethod(worst, WindowHops), [.. IlTally.UnknownCalls]);
    }

    private static double[] ByMethod(int firstHop, int hops) =>
        [.. IlTally.AtHops[firstHop].Zip(IlTally.AtHops[firstHop + hops], (from, to) => (double)(to - from) / hops)];

    private void Configure(Board board)
    {
        (board.Pitch.Method, board.Pitch.Voicing, board.Pitch.NearTalker) = (Method, Voicing, IsBusy);
        (board.UartMode, board.BaudRate, board.Microphone) = (UartMode, BaudRate, Microphone);
        if (board is Esp32Board esp32 && BleMode is OutputMode mode)
        {
            (esp32.Ble, esp32.BleMode) = (BleAccess.Open, mode);
        }
    }

    /// <summary>Each method's IL instructions a hop: overall, and in the costliest <see cref="WindowHops"/>.</summary>
    internal sealed record Counts(double[] MeanByMethod, double[] WorstByMethod, string[] UnknownCalls)
    {
        public double Mean => MeanByMethod.Sum();

        public double Worst => WorstByMethod.Sum();
    }

    private sealed class Idler : IPitchOutput, IAudioOutput
    {
        public void Write(PitchFrame frame)
        {
        }

        public void Write(long frameIndex, byte[] pcm)
        {
        }
    }
}
