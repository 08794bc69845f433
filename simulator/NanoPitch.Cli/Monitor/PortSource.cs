using System.Diagnostics;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.Cli.Monitor;

/// <summary>A board on a serial port.</summary>
internal sealed class PortSource : IMonitorSource
{
    private const string BackToBinary = "\nmode binary";
    private const string ToAudio = "mode audio";

    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan HintAfter = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(1);

    /// <summary>Longer than a board takes to start, since opening the port may have reset it.</summary>
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(10);

    private readonly byte[] _bytes = new byte[4096];
    private readonly PortWire _port;
    private readonly BoardReceiver _board;
    private readonly CommandSender _commands;
    private readonly IMonitorView _view;
    private readonly PortRequest _request;
    private readonly TimeProvider _clock;
    private readonly TextWatch _text;
    private long _packetTimestamp;
    private long? _askedTimestamp;
    private bool _heardBytes;
    private string? _trouble;

    public PortSource(PortRequest request, BoardReceiver board, IMonitorView view, TimeProvider clock)
    {
        _port = new PortWire(request.Name, request.BaudRate);
        (_request, _board, _view, _clock) = (request, board, view, clock);
        _packetTimestamp = clock.GetTimestamp();
        _text = new TextWatch(view.Note);
        _commands = new CommandSender(
            _port, board, request.RecordsAudio ? [.. request.Commands, ToAudio] : request.Commands, view.Note);
        board.StatusReceived += status =>
        {
            // A board that has restarted is back in its program's mode.
            if (request.RecordsAudio && status.Mode != OutputMode.Audio && _commands.IsDone)
            {
                _commands.Add(ToAudio);
            }
        };
    }

    public bool IsBusy => !_commands.IsDone;

    public bool Pump()
    {
        long packets = _board.Packets;
        ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, _port.Read(_bytes));
        _board.Push(bytes);
        _text.Push(bytes);
        _heardBytes |= !bytes.IsEmpty;
        if (_board.Packets > packets)
        {
            _heardBytes = false;
            _packetTimestamp = _clock.GetTimestamp();
            _text.SawTextMode = false;
        }
        else if (_text.SawTextMode
            && !(_askedTimestamp is long asked && _clock.GetElapsedTime(asked) < AskAgainAfter))
        {
            _askedTimestamp = _clock.GetTimestamp();
            CommandSender.Send(_port, BackToBinary);
        }

        if (_board.Packets > 0)
        {
            _commands.Continue();
        }

        // Someone who only watches can wait for the board; a script or a recording cannot.
        TimeSpan silence = _clock.GetElapsedTime(_packetTimestamp);
        if (silence > GiveUpAfter && (IsBusy || _request.RecordsAudio || _request.HasTimeLimit))
        {
            throw new IOException($"{_request.Name}: gave up after {GiveUpAfter.TotalSeconds} s: {Hint()}");
        }

        string? trouble = silence > HintAfter ? Hint() : null;
        if (trouble != _trouble)
        {
            _view.SetTrouble(_trouble = trouble);
        }

        if (_port.IsClosed)
        {
            _view.Note("the port was closed or unplugged");
        }
        else if (bytes.IsEmpty)
        {
            Thread.Sleep(PollEvery);
        }

        return !_port.IsClosed;
    }

    public void Dispose()
    {
        if (_request.RecordsAudio)
        {
            StopAudio();
        }

        _port.Dispose();
    }

    /// <summary>Waits for the reply, which the next program to open the port would take for its own.</summary>
    private void StopAudio()
    {
        bool isAnswered = false;
        var rest = new BoardReceiver();
        rest.ReplyReceived += (_, _) => isAnswered = true;
        CommandSender.Send(_port, BackToBinary);
        for (var waited = Stopwatch.StartNew(); !isAnswered && !_port.IsClosed
            && waited.Elapsed < StopPatience; Thread.Sleep(PollEvery))
        {
            rest.Push(_bytes.AsSpan(0, _port.Read(_bytes)));
        }
    }

    private string Hint() =>
        _text.SawTextMode ? "the board is in text mode and takes no commands; check the wire to its RX pin"
        : _board.UnreadableVersion is int version ? $"the board speaks protocol version {version}; update nanopitch"
        : _heardBytes ? "bytes arrive, but no packets; check --baud"
        : "nothing arrives; check the port, and the wire from the board's TX pin";
}
