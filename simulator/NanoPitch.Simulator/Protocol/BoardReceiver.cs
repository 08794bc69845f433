using System.Buffers.Binary;

namespace NanoPitch.Simulator.Protocol;

/// <summary>
/// Turns a board's bytes into frames on one timeline, which never goes back: not when a counter wraps, and not when the
/// board restarts.
/// </summary>
internal sealed class BoardReceiver
{
    private readonly PacketDecoder _decoder;
    private long _nextIndex;
    private long _lostSinceLastFrame;
    private bool _hasCounter;

    // The board's number for the frame at _nextIndex. Its upper half is known once a status has come.
    private uint _nextNumber;

    public BoardReceiver() => _decoder = new PacketDecoder(Take);

    public event Action<ReceivedFrame>? FrameReceived;

    public event Action<BoardStatus>? StatusReceived;

    public event Action<ReplyCode, string>? ReplyReceived;

    /// <summary>A hop's place on the timeline, and its 80 samples as 16-bit PCM.</summary>
    public event Action<long, ReadOnlySpan<byte>>? AudioReceived;

    public long Packets { get; private set; }

    public long Frames { get; private set; }

    /// <summary>Frames missing after the first one received, whatever the cause.</summary>
    public long LostFrames { get; private set; }

    public int Restarts { get; private set; }

    public long SkippedBytes => _decoder.SkippedBytes;

    public int? UnreadableVersion => _decoder.UnreadableVersion;

    public BoardStatus? Status { get; private set; }

    public void Push(ReadOnlySpan<byte> bytes) => _decoder.Push(bytes);

    public void Finish() => _decoder.Finish();

    private void Take(PacketType type, ReadOnlySpan<byte> payload)
    {
        Packets++;
        switch (type)
        {
            case PacketType.Frames:
                TakeFrames(BinaryPrimitives.ReadUInt16LittleEndian(payload), payload[Packet.CounterBytes..]);
                break;
            case PacketType.Status:
                TakeStatus(BoardStatus.Read(payload));
                break;
            case PacketType.Reply:
                ReplyReceived?.Invoke((ReplyCode)payload[0], Printable(payload[1..]));
                break;
            case PacketType.Audio when _hasCounter:
                short hopsAhead = (short)(BinaryPrimitives.ReadUInt16LittleEndian(payload) - _nextNumber);
                AudioReceived?.Invoke(_nextIndex + hopsAhead, payload[Packet.CounterBytes..]);
                break;
        }
    }

    /// <summary>The text goes to a terminal, so it must hold no control codes.</summary>
    private static string Printable(ReadOnlySpan<byte> text) =>
        string.Concat(text.ToArray().Select(letter => letter is >= 0x20 and < 0x7F ? (char)letter : '?'));

    private void TakeFrames(ushort counter, ReadOnlySpan<byte> frames)
    {
        MoveOn((ushort)(counter - _nextNumber));
        for (; !frames.IsEmpty; frames = frames[Packet.FrameBytes..])
        {
            var frame = ReceivedFrame.Read(frames, _nextIndex++, _lostSinceLastFrame);
            _nextNumber++;
            _lostSinceLastFrame = 0;
            Frames++;
            FrameReceived?.Invoke(frame);
        }
    }

    private void TakeStatus(BoardStatus status)
    {
        uint ahead = status.NextFrame - _nextNumber;
        if (!_hasCounter)
        {
            MoveOn(ahead);
        }
        else if ((Status is null ? (short)ahead : (int)ahead) is >= 0 and int forward)
        {
            MoveOn((uint)forward);
        }
        else
        {
            Restarts++;
        }

        _nextNumber = status.NextFrame;
        Status = status;
        StatusReceived?.Invoke(status);
    }

    private void MoveOn(uint frames)
    {
        _hasCounter = true;
        _nextNumber += frames;
        _nextIndex += frames;
        if (Frames > 0)
        {
            _lostSinceLastFrame += frames;
            LostFrames += frames;
        }
    }
}
