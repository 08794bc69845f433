using System.CommandLine;
using NanoPitch.Boards;
using NanoPitch.Cli.Options;
using NanoPitch.SimulatedBoards;
using NanoPitch.SimulatedBoards.Peripherals;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Cli.Simulate;

/// <summary><c>nanopitch simulate</c>: a board's own code, with a recording for its microphone.</summary>
internal sealed class SimulateCommand
{
    private const double SecondsBetweenCommands = 0.25;

    // Each in the order of its values.
    private static readonly string[] ModeNames = ["binary", "text", "audio"];
    private static readonly string[] MicrophoneNames = ["inmp441", "sph0645"];

    private readonly Argument<string> _input =
        new("file") { Description = "What the microphone hears, or - for standard input" };
    private readonly Option<string> _board =
        new("--board") { HelpName = "name", Description = "esp32, esp32s3 or stm32 [default: esp32]" };
    private readonly Option<string> _uart = new("--uart")
    {
        HelpName = "path",
        Description = "A file or - for the UART's bytes; or, in real time, a port, or pty for a new pseudo-terminal",
    };
    private readonly Option<string> _ble =
        new("--ble") { HelpName = "file", Description = "A file for the notifications that a phone would get" };
    private readonly Option<string> _mode = new("--mode")
    {
        HelpName = "name",
        Description = "binary, text or audio; audio is for the UART only [default: binary]",
    };
    private readonly Option<string> _microphone = new("--microphone")
    {
        HelpName = "name",
        Description = "inmp441 (8 kHz) or sph0645 (16 kHz) [default: inmp441]",
    };
    private readonly Option<string[]> _send = new("--send")
    {
        HelpName = "command",
        Description = "Type a command on the UART after power-on; may be repeated",
    };
    private readonly Option<string> _flash = new("--flash")
    {
        HelpName = "folder",
        Description = "Where an ESP32 keeps its saved settings from one run to the next",
    };
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly BaudOption _baud;
    private readonly TrackerOptions _tracker;
    private readonly InputOptions _audio;

    private SimulateCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command =
            new Command("simulate", "Run a board's firmware on a recording, and give out what the board would send.")
        {
            _input, _board, _uart, _ble, _mode, _microphone, _send, _flash,
        };
        _baud = new BaudOption(_command);
        _tracker = new TrackerOptions(_command);
        _audio = new InputOptions(_command, terminal);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new SimulateCommand(terminal)._command.WithExamples(
        "nanopitch simulate speech.wav --board esp32 --uart uart.bin --ble ble.bin",
        "nanopitch simulate speech.wav --board stm32 --uart pty",
        "nanopitch simulate speech.wav --mode text --send 'range 80 300' --uart -");

    private int Run(ParseResult parsed)
    {
        string input = parsed.GetRequiredValue(_input);
        string? uartPath = parsed.GetValue(_uart);
        string? blePath = parsed.GetValue(_ble);
        CheckPaths(input, uartPath, blePath);
        Board board = ReadBoard(parsed, usesBle: blePath is not null);
        using AudioFile audio = _terminal.OpenAudio(input, _audio.Read(parsed));
        using UartConnection? uart = uartPath is null ? null : new UartConnection(uartPath, board.BaudRate, _terminal);
        using CaptureFile? ble = blePath is null ? null : new CaptureFile(blePath, _terminal);
        if (uart is not null && ble is not null)
        {
            uart.OutliveReader();
            ble.OutliveReader();
        }

        var simulation = new BoardSimulation(board, audio.Read) { Interrupted = _terminal.Interrupted };
        using (parsed.GetValue(_flash) is string folder ? new FlashFolder(folder, simulation.Hardware.Flash) : null)
        {
            simulation.Run(whenReady: _ => Connect(simulation.Hardware, uart, ble, parsed.GetValue(_send) ?? []));
        }

        _terminal.Interrupted.ThrowIfCancellationRequested();
        uart?.Finish();
        ble?.Commit();
        foreach (string warning in audio.Warnings)
        {
            _terminal.Warn(warning);
        }

        return ExitCode.Success;
    }

    private static void Connect(Hardware hardware, UartConnection? uart, CaptureFile? ble, string[] commands)
    {
        hardware.Uart.Wire = uart?.Wire;
        for (int i = 0; i < commands.Length; i++)
        {
            string line = commands[i] + "\n";
            hardware.Clock.At(i * SecondsBetweenCommands, () => hardware.Uart.Type(line));
        }

        if (ble is not null)
        {
            hardware.Phone.Notified = ble.Write;
            hardware.Phone.Connect();
        }

        if (uart is { IsLive: true })
        {
            uart.WaitForListener();
            hardware.Clock.KeepToRealTime();
        }
    }

    private static void CheckPaths(string input, string? uartPath, string? blePath)
    {
        string[] outputs = [.. new[] { uartPath, blePath }.OfType<string>()];
        if (outputs.Length == 0 || outputs.Contains(""))
        {
            throw new UsageException("say where the board's output goes, with --uart PATH or --ble FILE");
        }

        FileClaims files = new FileClaims().Read(input);
        foreach ((string option, string? path) in new[] { ("--uart", uartPath), ("--ble", blePath) })
        {
            _ = path == "-" ? files.WriteStandardOutput(option) : files.Write(option, path);
        }
    }

    private Board ReadBoard(ParseResult parsed, bool usesBle)
    {
        Board board = BoardSimulation.Configure(
            BoardSimulation.BoardNames[parsed.IndexIn(_board, BoardSimulation.BoardNames) ?? 0]);
        board.Pitch = _tracker.Read(parsed, withSpeech: true).ToSettings();
        board.Microphone = Enum.GetValues<MicrophoneModel>()[parsed.IndexIn(_microphone, MicrophoneNames) ?? 0];
        board.BaudRate = _baud.Read(parsed);
        board.UartMode = (OutputMode)(parsed.IndexIn(_mode, ModeNames) ?? 0);
        if (board.UartMode != OutputMode.Text && parsed.GetValue(_uart) == "-" && _terminal.OutputIsInteractive)
        {
            throw new UsageException(
                "binary packets would garble the terminal; add --mode text, "
                + "or pipe them to nanopitch monitor --input -");
        }

        if (board is Esp32Board esp32)
        {
            esp32.Ble = usesBle ? BleAccess.Open : BleAccess.Off;
            esp32.BleMode = board.UartMode == OutputMode.Text ? OutputMode.Text : OutputMode.Binary;
        }
        else if (usesBle)
        {
            throw new UsageException("the stm32 board has no BLE");
        }
        else if (parsed.GetValue(_flash) is not null)
        {
            throw new UsageException("the stm32 board has no store, so --flash is for an ESP32");
        }

        return board;
    }
}
