using NanoPitch.Simulator.Synthesis;
using static NanoPitch.Tests.Behaviour.Sounds;

namespace NanoPitch.Tests.Device;

/// <summary>Keeps the talks that events tell of, and notes whatever comes out of step with them.</summary>
internal sealed class TalkLog : IPitchOutput
{
    /// <summary>Somebody talks from frame 100 to frame 300, and from 400 to 600, of 700.</summary>
    public static readonly float[] TwoTurns =
        Captured([.. Pause(1), .. Turn(130), .. Pause(1), .. Turn(210), .. Pause(1)], hissDbfs: -70);

    /// <summary>So long that each turn is one talk, whichever switch decides.</summary>
    public const int HangMilliseconds = 500;

    private readonly List<(long Start, long End)> _talks = [];
    private readonly List<string> _faults = [];
    private long? _start;

    public TalkLog()
    {
    }

    public TalkLog(PitchDevice device)
    {
        device.TalkStarted += Start;
        device.TalkEnded += End;
        device.AddOutput(this);
        device.Failed += (_, failure) => Failures.Add(failure.Message);
    }

    public bool IsTalking => _start is not null;

    public List<string> Failures { get; } = [];

    public List<long> SpeechFrames { get; } = [];

    /// <summary>Reading it asserts that every start has had its end, and that the frames agreed.</summary>
    public List<(long Start, long End)> Talks
    {
        get
        {
            Assert.Empty(_faults);
            Assert.False(IsTalking);
            return _talks;
        }
    }

    public static PitchSettings Settings(PitchMethod method = PitchMethod.Fused) =>
        new() { Method = method, SpeechHangMilliseconds = HangMilliseconds };

    /// <summary>Two seconds of speech that end in a vowel.</summary>
    public static float[] Turn(double hz, double levelDbfs = -26) => AtLevel(
        [.. Signal.WithActiveRms(Speech(hz).Samples[..13_600]), .. Signal.WithActiveRms(Vowel(hz, 0.3, -26))],
        levelDbfs);

    public void Start(long frameIndex)
    {
        Check(!IsTalking, $"a second start at {frameIndex}");
        _start = frameIndex;
    }

    public void End(long frameIndex)
    {
        Check(frameIndex > _start, $"an end at {frameIndex} of a talk from {_start}");
        _talks.Add((_start ?? -1, frameIndex));
        _start = null;
    }

    public void Write(PitchFrame frame)
    {
        Check(frame.IsSpeech == IsTalking, $"frame {frame.Index} against the events");
        if (frame.IsSpeech)
        {
            SpeechFrames.Add(frame.Index);
        }
    }

    public void Check(bool holds, string fault)
    {
        if (!holds)
        {
            _faults.Add(fault);
        }
    }
}
