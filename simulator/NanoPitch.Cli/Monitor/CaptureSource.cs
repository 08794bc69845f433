using System.Diagnostics;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli.Monitor;

/// <summary>A capture in a file or on standard input.</summary>
internal sealed class CaptureSource : IMonitorSource
{
    private readonly Stream _stream;
    private readonly string _name;
    private readonly BoardReceiver _board;
    private readonly byte[] _bytes;
    private readonly Stopwatch? _replayClock;
    private readonly TextWatch _text;

    /// <param name="inRealTime">Whether to replay it at the pace of the board.</param>
    public CaptureSource(string path, Terminal terminal, BoardReceiver board, bool inRealTime, Action<string> note)
    {
        _text = new TextWatch(note);
        _board = board;
        _name = path == "-" ? "standard input" : path;
        _bytes = new byte[inRealTime ? 64 : 4096];
        _replayClock = inRealTime ? Stopwatch.StartNew() : null;
        try
        {
            _stream = path == "-"
                ? terminal.Input
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }
    }

    public bool IsBusy => false;

    public bool Pump()
    {
        ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, _stream.Read(_bytes));
        if (bytes.IsEmpty)
        {
            _board.Finish();
            return _board.Packets > 0 ? false : throw new InvalidDataException($"{_name}: {WhyNoPackets()}");
        }

        _board.Push(bytes);
        _text.Push(bytes);
        if (_replayClock is not null && (_board.Frames * 10) - _replayClock.ElapsedMilliseconds is > 0 and long early)
        {
            Thread.Sleep((int)early);
        }

        return true;
    }

    public void Dispose() => _stream.Dispose();

    private string WhyNoPackets() =>
        _board.SkippedBytes == 0 && _board.UnreadableVersion is null ? "it is empty"
        : _board.UnreadableVersion is int version ? $"it is in protocol version {version}; update nanopitch"
        : _text.SawTextMode ? "it is a capture of text mode, which needs no decoding"
        : "there are no nanoPitch packets in it";
}
