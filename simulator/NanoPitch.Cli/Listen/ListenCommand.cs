using System.CommandLine;
using NanoPitch.Cli.Monitor;
using NanoPitch.Cli.Options;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Listen;

/// <summary><c>nanopitch listen</c>: the pitch of this computer's microphone.</summary>
internal sealed class ListenCommand
{
    private readonly Option<bool> _list = new("--list-devices", "--list") { Description = "List the sound inputs" };
    private readonly Option<string> _device = new("--device")
    {
        HelpName = "name",
        Description = "An input's number in the list, or part of its name [default: the system's]",
    };
    private readonly Option<string> _record =
        new("--record") { HelpName = "file", Description = "Also record what is tracked, as 8 kHz WAV" };
    private readonly Option<string> _seconds =
        new("--seconds") { HelpName = "n", Description = "Stop after this long [default: at q or Ctrl-C]" };
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly ViewOptions _view;
    private readonly TrackerOptions _tracker;

    private ListenCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new Command("listen", "Show the pitch of this computer's microphone.") { _list, _device };
        _view = new ViewOptions(_command, terminal, SpeechColumns.ConfidenceAndDecision);
        _command.Add(_record);
        _command.Add(_seconds);
        _tracker = new TrackerOptions(_command);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new ListenCommand(terminal)._command.WithExamples(
        "nanopitch listen",
        "nanopitch listen --list-devices",
        "nanopitch listen --device headset --near-talker --record me.wav --format csv > me.csv");

    /// <summary>A number in the list; else a whole name; else the one name that holds the text.</summary>
    private static int Choose(string[] names, string wanted)
    {
        int[] Matching(Func<string, bool> fits) =>
            [.. names.Index().Where(one => fits(one.Item)).Select(one => one.Index)];

        int[] whole = Matching(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        int[] found = int.TryParse(wanted, out int number) ? (number >= 1 && number <= names.Length ? [number - 1] : [])
            : whole.Length > 0 ? whole
            : Matching(name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase));
        return found is [int only] ? only : throw new UsageException(
            $"{(found.Length == 0 ? "no device fits" : "several devices fit")} '{wanted}'; "
            + "give a number from nanopitch listen --list-devices");
    }

    private int Run(ParseResult parsed)
    {
        TrackerChoice choice = _tracker.Read(parsed, _view.ShowsSpeech(parsed));
        double seconds = parsed.Number(_seconds, TrackRow.StepSeconds, int.MaxValue) ?? double.PositiveInfinity;
        string? recording = parsed.GetValue(_record);
        if (recording?.EndsWith(".wav", StringComparison.OrdinalIgnoreCase) == false)
        {
            throw new UsageException($"--record writes a WAV file, so '{recording}' must end in .wav");
        }

        new FileClaims().WriteStandardOutput().Write("--record", recording);
        if (recording is not null)
        {
            _terminal.Output.OutliveReader(() => _terminal.Report("the output was closed; the recording goes on"));
        }

        using var microphone = new HostMicrophone();
        if (parsed.GetValue(_list))
        {
            foreach ((int at, (string name, bool isDefault)) in microphone.Devices.Index())
            {
                _terminal.Out.WriteLine($"{at + 1}  {Printable.Line(name)}{(isDefault ? " (default)" : "")}");
            }

            return ExitCode.Success;
        }

        string[] names = Array.ConvertAll(microphone.Devices, device => device.Name);
        int? index = parsed.GetValue(_device) is string wanted ? Choose(names, wanted) : null;
        string title = index is int chosen ? names[chosen]
            : microphone.Devices.FirstOrDefault(device => device.IsDefault).Name ?? "the microphone";
        var receiver = new BoardReceiver();
        IMonitorView view = _view.Create(parsed, receiver, title);
        using var session = new ListenSession(choice, receiver, view, recording);
        microphone.Start(index);
        view.Show(() => session.Run(microphone, seconds, _terminal.Interrupted));
        _terminal.Interrupted.ThrowIfCancellationRequested();
        return ExitCode.Success;
    }
}
