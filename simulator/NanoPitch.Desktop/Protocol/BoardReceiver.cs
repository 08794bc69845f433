using System.Buffers.Binary;

namespace NanoPitch.Desktop.Protocol;

/// <summary>
/// Turns a board's bytes into frames on one timeline, which never goes back: not when a counter wraps, and not when the
/// board restarts.
/// </summary>
internal sealed class BoardReceiver
{
    /// <summary>A status comes every second, so this many wait only if the statuses are damaged.</summary>
    private const int MostHeldPackets = 300;

    private readonly PacketDecoder _decoder;
    private readonly BoardTimeline _timeline = new();

    // Frames that wait for a status to tell a loss from a restart, each packet with the audio that followed it.
    private readonly List<HeldPacket> _held = [];
    private bool _wasInterrupted;
    private bool _followsRestart;

    public BoardReceiver()
    {
        _decoder = new PacketDecoder(Take);
        _timeline.Restarted += () =>
        {
            Restarts++;
            _followsRestart = Frames > 0;
            Restarted?.Invoke();
        };
    }

    /// <summary>Comes before the new run's first frame or status.</summary>
    public event Action? Restarted;

    public event Action<ReceivedFrame>? FrameReceived;

    public event Action<BoardStatus>? StatusReceived;

    public event Action<ReplyCode, string>? ReplyReceived;

    /// <summary>A hop's place on the timeline, and its 80 samples as 16-bit PCM.</summary>
    public event Action<long, ReadOnlySpan<byte>>? AudioReceived;

    public long Packets { get; private set; }

    public long Frames { get; private set; }

    /// <inheritdoc cref="BoardTimeline.LostFrames"/>
    public long LostFrames => _timeline.LostFrames;

    public int Restarts { get; private set; }

    /// <summary>The place of the frame that is due next. It moves on during a pause too.</summary>
    public long NextIndex => _timeline.NextIndex;

    public long SkippedBytes => _decoder.SkippedBytes;

    public int? UnreadableVersion => _decoder.UnreadableVersion;

    public BoardStatus? Status { get; private set; }

    /// <summary>Whether a status has shown that the board is too old to mark any frame as speech.</summary>
    public bool LacksSpeech => Status is { Details: not { DecidesSpeech: true } };

    public void Push(ReadOnlySpan<byte> bytes) => _decoder.Push(bytes);

    /// <summary>Gives up the frames that wait for a status.</summary>
    public void Flush() => Release(status: null);

    /// <summary>Ends a connection, and gives up all that waits. Bytes pushed later are of a new one.</summary>
    public void Finish()
    {
        _decoder.Finish();
        Flush();
        _wasInterrupted = _timeline.HasBegun;
    }

    private static ushort CounterOf(ReadOnlySpan<byte> payload) => BinaryPrimitives.ReadUInt16LittleEndian(payload);

    /// <summary>The text goes to a terminal, so it must hold no control codes.</summary>
    private static string Printable(ReadOnlySpan<byte> text) =>
        string.Concat(text.ToArray().Select(letter => letter is >= 0x20 and < 0x7F ? (char)letter : '?'));

    private void Take(PacketType type, ReadOnlySpan<byte> payload)
    {
        Packets++;
        switch (type)
        {
            case PacketType.Frames when _held.Count > 0 || _wasInterrupted || _timeline.Doubts(CounterOf(payload)):
                _held.Add(new HeldPacket(payload.ToArray()));
                if (_held.Count == MostHeldPackets)
                {
                    Flush();
                }

                break;
            case PacketType.Frames:
                _timeline.MoveTo(CounterOf(payload));
                TakeFrames(payload);
                break;
            case PacketType.Status:
                TakeStatus(BoardStatus.Read(payload));
                break;
            case PacketType.Reply:
                ReplyReceived?.Invoke((ReplyCode)payload[0], Printable(payload[1..]));
                break;
            case PacketType.Audio when _held is [.., { Audio.Count: < MostHeldPackets } last]:
                last.Audio.Add(payload.ToArray());
                break;
            case PacketType.Audio when _held.Count == 0 && _timeline.HasBegun && !_wasInterrupted:
                TakeAudio(payload);
                break;
        }
    }

    private void TakeStatus(BoardStatus status)
    {
        Release(status);
        _timeline.TryMoveBefore(status, 0);
        Status = status;
        StatusReceived?.Invoke(status);
    }

    /// <summary>Counts back from the status. Packets that cannot be of its run go by their own counters.</summary>
    private void Release(BoardStatus? status)
    {
        long[] framesBefore = _held.Count == 0 ? [] : new long[_held.Count + 1];
        long following = status?.NextFrame ?? 0;
        for (int at = _held.Count - 1; at >= 0; at--)
        {
            HeldPacket packet = _held[at];
            long skipped = (ushort)(following - packet.Counter - packet.FrameCount);
            framesBefore[at] = framesBefore[at + 1] + skipped + packet.FrameCount;
            following = packet.Counter;
        }

        for (int at = 0; at < _held.Count; at++)
        {
            if (status is null || !_timeline.TryMoveBefore(status.Value, framesBefore[at]))
            {
                _timeline.MoveTo(_held[at].Counter);
            }

            TakeFrames(_held[at].Payload);
            foreach (byte[] audio in _held[at].Audio)
            {
                TakeAudio(audio);
            }
        }

        _held.Clear();
        _wasInterrupted = false;
    }

    private void TakeFrames(ReadOnlySpan<byte> payload)
    {
        for (int at = Packet.CounterBytes; at < payload.Length; at += Packet.FrameBytes)
        {
            (long index, long missingBefore) = _timeline.TakeFrame();
            var frame = ReceivedFrame.Read(payload[at..], index, missingBefore);

            // Nobody knows how long the board was off, so this flag is the outage's only trace.
            frame = _followsRestart ? frame with { Flags = frame.Flags | FrameFlags.Gap } : frame;
            _followsRestart = false;
            Frames++;
            FrameReceived?.Invoke(frame);
        }
    }

    /// <summary>Audio far from the frames follows a jump that no frame has shown yet, and has no place.</summary>
    private void TakeAudio(ReadOnlySpan<byte> payload)
    {
        int hopsAhead = (short)_timeline.JumpTo(CounterOf(payload));
        if (Math.Abs(hopsAhead) <= BoardTimeline.ShortJumpFrames)
        {
            AudioReceived?.Invoke(_timeline.NextIndex + hopsAhead, payload[Packet.CounterBytes..]);
        }
    }

    private sealed record HeldPacket(byte[] Payload)
    {
        public List<byte[]> Audio { get; } = [];

        public ushort Counter => CounterOf(Payload);

        public int FrameCount => (Payload.Length - Packet.CounterBytes) / Packet.FrameBytes;
    }
}
