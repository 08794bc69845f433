using System.Diagnostics;
using System.Text;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Serial;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Monitor;

/// <summary>Sends commands one at a time, each once the one before is answered. A refusal or silence throws.</summary>
internal sealed class CommandSender
{
    /// <summary>Ends any noise that the board took for the start of a line, and shows that it hears us.</summary>
    private const string Greeting = "\nstatus";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly ISerialWire _wire;
    private readonly Action<string> _note;
    private readonly Queue<string> _commands;
    private readonly Stopwatch _sinceSent = new();
    private bool _awaitsStatus;

    public CommandSender(ISerialWire wire, BoardReceiver board, string[] commands, Action<string> note)
    {
        _wire = wire;
        _note = note;
        _commands = new(commands.Length > 0 ? [Greeting, .. commands] : []);
        board.ReplyReceived += TakeReply;
        board.StatusReceived += TakeStatus;
    }

    public bool IsDone => _commands.Count == 0 && !_awaitsStatus;

    public static void Send(ISerialWire wire, string command) => wire.TryWrite(Encoding.UTF8.GetBytes(command + "\n"));

    public void Add(string command) => _commands.Enqueue(command);

    public void Continue()
    {
        if (_sinceSent.Elapsed > Patience)
        {
            throw new IOException("the board does not answer commands; check the wire to its RX pin");
        }

        if (!_sinceSent.IsRunning && _commands.TryPeek(out string? command))
        {
            Send(_wire, command);
            _sinceSent.Start();
        }
    }

    private void TakeReply(ReplyCode code, string text)
    {
        if (!_sinceSent.IsRunning || (code != ReplyCode.Ok && _commands.Peek() == Greeting))
        {
            return;
        }

        _sinceSent.Reset();
        string command = _commands.Dequeue();
        if (code != ReplyCode.Ok)
        {
            throw new IOException(
                $"the board refused '{command}': {text.Replace("error - ", "", StringComparison.Ordinal)}");
        }

        _awaitsStatus = true;
    }

    private void TakeStatus(BoardStatus status)
    {
        if (_awaitsStatus && _commands.Count == 0)
        {
            _note($"{status.Settings}; {status.Counts}{(status.Details is null ? "" : $"; {status.Details}")}");
        }

        _awaitsStatus = false;
    }
}
