using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary><c>nanopitch monitor</c>: what a board sends, live or from a capture.</summary>
internal sealed class MonitorCommand
{
    private readonly Option<string> _port =
        new("--port") { HelpName = "name", Description = "The board's serial port, such as /dev/ttyUSB0 or COM5" };
    private readonly Option<string> _input =
        new("--input") { HelpName = "file", Description = "A capture of the UART or of BLE, or - for standard input" };
    private readonly Option<string[]> _send = new("--send")
    {
        HelpName = "command",
        Description = "status, 'range MIN MAX', 'threshold 0..1' or 'mode NAME'; may be repeated",
    };
    private readonly Option<string> _record =
        new("--record") { HelpName = "file", Description = "Record the microphone to a WAV file" };
    private readonly Option<string> _seconds =
        new("--seconds") { HelpName = "n", Description = "Stop after this much of the board's time" };
    private readonly Option<string> _web = new("--web")
    {
        HelpName = "file",
        Arity = ArgumentArity.ZeroOrOne,
        Description = $"Write the monitor for a browser, with BLE, and open it [default: {WebPage.FileName}]",
    };
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly ViewOptions _view;
    private readonly BaudOption _baud;

    private MonitorCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new Command("monitor", "Show a board's pitch, send it commands, or record its microphone.")
        {
            _port, _input, _send, _record, _seconds, _web,
        };
        _view = new ViewOptions(_command, terminal, SpeechColumns.Decision);
        _baud = new BaudOption(_command);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new MonitorCommand(terminal)._command.WithExamples(
        "nanopitch monitor --port /dev/ttyUSB0",
        "nanopitch monitor --web",
        "nanopitch monitor --port COM5 --send 'range 80 300' --format csv > pitch.csv",
        "nanopitch monitor --port /dev/ttyUSB0 --record microphone.wav --seconds 10",
        "nanopitch monitor --input uart.bin --format csv");

    private int Run(ParseResult parsed) => parsed.GetResult(_web) is null ? Watch(parsed) : OpenPage(parsed);

    private int OpenPage(ParseResult parsed)
    {
        if (_command.Options.Any(option => option != _web && parsed.GetResult(option) is { Implicit: false }))
        {
            throw new UsageException("--web takes no other option; choose the board or the capture in the page");
        }

        using Stream? page = WebPage.Embedded();
        WebPage.WriteAndOpen(page, parsed.GetValue(_web) ?? WebPage.FileName, _terminal);
        return ExitCode.Success;
    }

    private int Watch(ParseResult parsed)
    {
        string? port = parsed.GetValue(_port);
        string? input = parsed.GetValue(_input);
        string? recording = parsed.GetValue(_record);
        string[] commands = parsed.GetValue(_send) ?? [];
        Check(port, input, recording, commands);
        bool isLive = _view.IsLive(parsed);
        long mostFrames = parsed.Number(_seconds, 0, int.MaxValue) is double seconds
            ? (long)Math.Round(seconds * 100)
            : long.MaxValue;

        var board = new BoardReceiver();
        IMonitorView view = _view.Create(parsed, board, port ?? input!);
        using AudioRecorder? recorder = recording is null ? null : new AudioRecorder(recording);
        bool hasTimeLimit = mostFrames != long.MaxValue;
        using IMonitorSource source = port is not null
            ? new PortSource(
                new PortRequest(port, _baud.Read(parsed), commands, recorder is not null, hasTimeLimit),
                board, view, _terminal.Clock)
            : new CaptureSource(
                input!, _terminal, board, isLive && _terminal.OutputIsInteractive && recorder is null, view.Note);
        var session = new MonitorSession(board, view, recorder, mostFrames);
        if (recorder is not null)
        {
            _terminal.Output.OutliveReader(() => _terminal.Report("the output was closed; the recording goes on"));
        }

        try
        {
            view.Show(() => session.Receive(source, _terminal.Interrupted));
        }
        catch (IOException cause) when (source.IsBusy && StandardOutput.MeansClosedPipe(cause))
        {
            throw new IOException($"{port}: the output was closed before the board had taken every command");
        }
        finally
        {
            Summarise(board, recorder, isLive);
        }

        _terminal.Interrupted.ThrowIfCancellationRequested();
        return view.IsClosed ? ExitCode.Success
            : source.IsBusy ? throw new IOException($"{port}: the board did not answer")
            : recorder is { HasAudio: false } ? throw new InvalidDataException(
                $"{port ?? input}: no audio came; a board sends it in audio mode only, and not while it is paused")
            : port is not null && !session.IsTimeUp && (recorder is not null || hasTimeLimit)
                ? throw new IOException($"{port}: the board went away before the end")
            : ExitCode.Success;
    }

    private void Summarise(BoardReceiver board, AudioRecorder? recorder, bool isLive)
    {
        if (!isLive && board.Packets > 0 && (board.LostFrames > 0 || board.SkippedBytes > 0))
        {
            _terminal.Warn($"{board.Frames} frames received, {board.LostFrames} lost, {board.SkippedBytes} bad bytes");
        }

        if (recorder is { HasAudio: true })
        {
            _terminal.Report(recorder.Summary);
        }
    }

    private static void Check(string? port, string? input, string? recording, string[] commands)
    {
        if (port is null == input is null)
        {
            throw new UsageException("name either a board, with --port NAME, or a capture, with --input FILE");
        }

        if (commands.Length > 0 && port is null)
        {
            throw new UsageException("--send needs a board to send to; name its --port");
        }

        if (Array.Exists(
            commands, command => string.IsNullOrWhiteSpace(command) || command.AsSpan().ContainsAny('\r', '\n')))
        {
            throw new UsageException("each --send takes one command");
        }

        if (recording is "")
        {
            throw new UsageException("--record needs a file of its own");
        }

        new FileClaims().Read(input).WriteStandardOutput().Write("--record", recording);
    }
}
