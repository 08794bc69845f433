using NanoPitch.Simulator.Protocol;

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

    public string[] Lines => System.Text.Encoding.ASCII.GetString(Bytes).Split("\r\n")[..^1];

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        Writes.Add(bytes.ToArray());
        Receiver.Push(bytes);
    }
}
