using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Tests.Boards;

/// <summary>Keeps all that comes over one link.</summary>
internal sealed class StreamLog
{
    public StreamLog(Func<double>? secondsNow = null)
    {
        Receiver.FrameReceived += frame =>
        {
            Frames.Add(frame);
            ArrivalSeconds.Add(secondsNow?.Invoke() ?? 0);
        };
        Receiver.StatusReceived += Statuses.Add;
        Receiver.ReplyReceived += (code, _) => Replies.Add(code);
    }

    public BoardReceiver Receiver { get; } = new();

    public List<byte[]> Writes { get; } = [];

    public List<ReceivedFrame> Frames { get; } = [];

    public List<double> ArrivalSeconds { get; } = [];

    public List<BoardStatus> Statuses { get; } = [];

    public List<ReplyCode> Replies { get; } = [];

    public byte[] Bytes => [.. Writes.SelectMany(write => write)];

    /// <summary>The packets of an undamaged stream, however they were joined or split in writes.</summary>
    public IEnumerable<byte[]> Packets
    {
        get
        {
            byte[] bytes = Bytes;
            for (int at = 0, end; at < bytes.Length; at = end)
            {
                end = at + Packet.HeaderBytes + bytes[at + Packet.LengthAt] + Packet.CrcBytes;
                yield return bytes[at..end];
            }
        }
    }

    public string[] Lines => System.Text.Encoding.ASCII.GetString(Bytes).Split("\r\n")[..^1];

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        Writes.Add(bytes.ToArray());
        Receiver.Push(bytes);
    }
}
