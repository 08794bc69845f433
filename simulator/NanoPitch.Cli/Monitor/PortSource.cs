using System.Diagnostics;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.Cli.Monitor;

/// <summary>A board on a serial port.</summary>
internal sealed class PortSource : IMonitorSource
{
    private const string BackToBinary = "\nmode binary";

    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan HintAfter = TimeSpan.FromSeconds(3);

    private readonly byte[] _bytes = new byte[4096];
    private readonly PortWire _port;
    private readonly BoardReceiver _board;
    private readonly CommandSender _commands;
    private readonly IMonitorView _view;
    private readonly bool _recordsAudio;
    private readonly Stopwatch _sincePacket = Stopwatch.StartNew();
    private readonly TextWatch _text;
    private bool _heardBytes;
    private string? _trouble;

    public PortSource(
        string name, int baudRate, BoardReceiver board, string[] commands, bool recordsAudio, IMonitorView view)
    {
        _port = new PortWire(name, baudRate);
        _board = board;
        _view = view;
        _text = new TextWatch(view.Note);
        _recordsAudio = recordsAudio;
        _commands = new CommandSender(_port, board, recordsAudio ? [.. commands, "mode audio"] : commands, view.Note);
    }

    public bool IsBusy => !_commands.IsDone;

    public bool Pump()
    {
        long packets = _board.Packets;
        bool knewOfTextMode = _text.SawTextMode;
        ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, _port.Read(_bytes));
        _board.Push(bytes);
        _text.Push(bytes);
        _heardBytes |= !bytes.IsEmpty;
        if (_board.Packets > packets)
        {
            _heardBytes = false;
            _sincePacket.Restart();
            _text.SawTextMode = false;
        }
        else if (_text.SawTextMode && !knewOfTextMode)
        {
            CommandSender.Send(_port, BackToBinary);
        }

        if (_board.Packets > 0)
        {
            _commands.Continue();
        }

        string? trouble = _sincePacket.Elapsed > HintAfter ? Hint() : null;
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
        if (_recordsAudio)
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
