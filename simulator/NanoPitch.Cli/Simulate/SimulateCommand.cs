using System.CommandLine;
using NanoPitch.Boards;
using NanoPitch.Cli.Options;
using NanoPitch.Simulation;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Cli.Simulate;

/// <summary><c>nanopitch simulate</c>: a board's own Main, with a recording for its microphone.</summary>
internal sealed class SimulateCommand
{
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
        Description = "binary, text or audio; audio is for the UART only [default: the board's]",
    };
    private readonly Option<string> _microphone = new("--microphone")
    {
        HelpName = "name",
        Description = "inmp441 (8 kHz) or sph0645 (16 kHz) [default: the board's]",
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
        (_, Chip chip, Type program) =
            BoardPrograms.All[parsed.IndexIn(_board, [.. BoardPrograms.All.Select(one => one.Name)]) ?? 0];
        string? flashFolder = parsed.GetValue(_flash);
        if (chip == Chip.Stm32 && (blePath ?? flashFolder) is not null)
        {
            throw new UsageException(blePath is null
                ? "the stm32 board has no store, so --flash is for an ESP32"
                : "the stm32 board has no BLE");
        }

        using AudioFile audio = _terminal.OpenAudio(input, _audio.Read(parsed));
        SimulatedBoard simulated = new(chip);
        simulated.Microphone.Recording.Stream = audio.Read;
        using BoardOutputs outputs = new(simulated, uartPath, blePath, _terminal);
        simulated.Hardware.Interrupted = _terminal.Interrupted;
        simulated.Hardware.BoardOpening = board =>
        {
            ApplyOptions(parsed, board);
            outputs.Open(board);
        };
        simulated.Hardware.BoardOpened =
            failure => outputs.Connect(failure is null ? parsed.GetValue(_send) ?? [] : throw failure);
        using (flashFolder is null ? null : new FlashFolder(flashFolder, simulated.Flash))
        {
            simulated.Run(program);
        }

        _terminal.Interrupted.ThrowIfCancellationRequested();
        outputs.Finish();
        foreach (string warning in audio.Warnings)
        {
            _terminal.Warn(warning);
        }

        return ExitCode.Success;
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

    /// <summary>The board keeps its program's settings, but for those that an option names.</summary>
    private void ApplyOptions(ParseResult parsed, Board board)
    {
        board.Pitch = _tracker.Apply(parsed, new(board.Pitch)).ToSettings();
        board.Microphone = (MicrophoneModel?)parsed.IndexIn(_microphone, MicrophoneNames) ?? board.Microphone;
        board.BaudRate = _baud.Read(parsed, board.BaudRate);
        var mode = (OutputMode?)parsed.IndexIn(_mode, ModeNames);
        board.UartMode = mode ?? board.UartMode;
        if (board.UartMode != OutputMode.Text && parsed.GetValue(_uart) == "-" && _terminal.OutputIsInteractive)
        {
            throw new UsageException(
                "binary packets would garble the terminal; add --mode text, "
                + "or pipe them to nanopitch monitor --input -");
        }

        if (board is Esp32Board esp32)
        {
            esp32.Ble = esp32.Ble == BleAccess.Off && parsed.GetValue(_ble) is not null ? BleAccess.Open : esp32.Ble;
            esp32.BleMode = mode == OutputMode.Audio ? OutputMode.Binary : mode ?? esp32.BleMode;
        }
    }
}
