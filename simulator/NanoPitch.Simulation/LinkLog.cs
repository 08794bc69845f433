using System.Text;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>What the board has sent over one link. Times are those of its writes, in seconds from power-on.</summary>
public sealed class LinkLog
{
    private readonly List<(double, byte[])> _writes = [];
    private readonly List<(double, PitchFrame)> _frames = [];
    private readonly List<(double, string)> _replies = [];
    private readonly BoardReceiver _receiver = new();
    private readonly VirtualClock _clock;

    internal LinkLog(VirtualClock clock)
    {
        _clock = clock;
        _receiver.FrameReceived += frame => _frames.Add((clock.Seconds, frame.ToFrame()));
        _receiver.ReplyReceived += (_, text) => _replies.Add((clock.Seconds, text));
    }

    /// <summary>Each write to a serial port, or each notification.</summary>
    public IReadOnlyList<(double Seconds, byte[] Bytes)> Writes => _writes;

    /// <summary>
    /// The frames in binary packets. Their levels are whole decibels, and they lack a speech confidence.
    /// </summary>
    public IReadOnlyList<(double Seconds, PitchFrame Frame)> Frames => _frames;

    /// <summary>The replies to commands in binary packets, such as "ok".</summary>
    public IReadOnlyList<(double Seconds, string Text)> Replies => _replies;

    /// <summary>All the writes, end to end.</summary>
    public byte[] Bytes => [.. Writes.SelectMany(write => write.Bytes)];

    /// <summary>The same as text, for a link in text mode.</summary>
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>If it is set, it gets each write, and nothing is kept. That suits a run of hours.</summary>
    public Action<ReadOnlySpan<byte>>? Diversion { get; set; }

    internal void Add(ReadOnlySpan<byte> bytes)
    {
        if (Diversion is not null)
        {
            Diversion(bytes);
            return;
        }

        _writes.Add((_clock.Seconds, bytes.ToArray()));
        _receiver.Push(bytes);
    }
}
