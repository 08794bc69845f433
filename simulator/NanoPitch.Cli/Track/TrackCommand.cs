using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary><c>nanopitch track</c>: the pitch of files, folders or standard input.</summary>
internal sealed class TrackCommand
{
    private const string StandardInput = "-";

    private static readonly string[] FormatNames = Array.ConvertAll(TrackFormat.All, format => format.Name);

    private readonly Argument<string[]> _inputs =
        new("input") { Description = "Audio files, folders, or - for standard input" };
    private readonly Option<string> _outDir = new("--out-dir")
    {
        HelpName = "folder",
        Description = "Write NAME.f0.csv there for each input; needed for several",
    };
    private readonly Option<string> _format =
        new("--format") { HelpName = "name", Description = $"{string.Join(", ", FormatNames)} [default: csv]" };
    private readonly Option<bool> _keepUnvoiced =
        new("--keep-unvoiced") { Description = "Give unvoiced rows the best guess, not 0" };
    private readonly Option<bool> _speech = new("--speech")
    {
        Description = "Add whether somebody is talking: speech_confidence and speech, or labels of speech",
    };
    private readonly Option<string> _plot =
        new("--plot") { HelpName = "file", Description = "Draw the track over the spectrogram, as .png or .svg" };
    private readonly Option<string> _reference =
        new("--reference") { HelpName = "file", Description = "Add a reference track to the plot" };
    private readonly Option<string> _compare =
        new("--compare") { HelpName = "method", Description = "Add a second method to the plot" };
    private readonly Option<string> _start =
        new("--start") { HelpName = "time", Description = "The first row's time, in seconds or as h:mm:ss" };
    private readonly Option<string> _end = new("--end") { HelpName = "time", Description = "The last row's time" };
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly TrackerOptions _tracker;
    private readonly InputOptions _audio;

    private TrackCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command = new Command("track", "Print the pitch of recorded or live speech, a row every 10 ms.")
        {
            _inputs, _outDir, _format, _keepUnvoiced, _speech, _start, _end, _plot, _reference, _compare,
        };
        _tracker = new TrackerOptions(_command);
        _audio = new InputOptions(_command, terminal);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new TrackCommand(terminal)._command.WithExamples(
        "nanopitch track speech.wav > speech.csv",
        "nanopitch track speech.flac --plot speech.png --compare complex",
        "nanopitch track meeting.m4a --start 12:30 --end 12:45 --plot excerpt.png",
        "nanopitch track recordings --out-dir tracks --format pitchtier",
        "nanopitch track meeting.wav --speech --format audacity > meeting.labels.txt",
        "nanopitch track call.raw --encoding a-law --rate 8000 --fmin 70 --fmax 300",
        "arecord -f S16_LE -r 16000 | nanopitch track -");

    private int Run(ParseResult parsed)
    {
        string[] inputs = parsed.GetValue(_inputs) ?? [];
        string? outputFolder = parsed.GetValue(_outDir);
        CheckInputs(inputs);
        var request = new TrackRequest(
            _audio.Read(parsed),
            _tracker.Read(parsed, parsed.GetValue(_speech)),
            TrackFormat.All[parsed.IndexIn(_format, FormatNames) ?? 0],
            parsed.GetValue(_keepUnvoiced),
            new Excerpt(parsed.Seconds(_start) ?? 0, parsed.Seconds(_end) ?? double.PositiveInfinity));
        if (request.Excerpt.EndSeconds <= request.Excerpt.StartSeconds)
        {
            throw new UsageException("--end must be later than --start");
        }

        if (request.Tracker.Speech && !request.Format.CanHoldSpeech)
        {
            IEnumerable<string> able = TrackFormat.All.Where(one => one.CanHoldSpeech).Select(one => one.Name);
            throw new UsageException(
                $"--format {request.Format.Name} has no place for --speech; choose from {string.Join(", ", able)}");
        }

        PlotRequest? plot = ReadPlot(parsed, request);
        if (inputs is [string only] && !Directory.Exists(only))
        {
            string name = only == StandardInput ? "stdin" : BatchPlan.ForFile(only).Name;
            string? resultPath = outputFolder is null ? null : Path.Combine(outputFolder, name + request.Format.Suffix);
            FileClaims files =
                new FileClaims().Read(only, parsed.GetValue(_reference)).Write("--plot", parsed.GetValue(_plot));
            _ = resultPath is null ? files.WriteStandardOutput() : files.Write("the result", resultPath);
            TrackOne(only, request, resultPath, plot);
            _terminal.Interrupted.ThrowIfCancellationRequested();
            return ExitCode.Success;
        }

        if (plot is not null)
        {
            throw new UsageException("--plot draws one file; give it only one");
        }

        using var batch = new BatchRun(
            _terminal, request, outputFolder ?? throw new UsageException("several files or a folder need --out-dir"));
        return batch.Run(inputs);
    }

    private static void CheckInputs(string[] inputs)
    {
        if (inputs.Length == 0)
        {
            throw new UsageException("name an audio file, a folder, or - for standard input");
        }

        // The parser takes whatever it does not know for an input.
        if (Array.Find(inputs, input => input is ['-', _, ..] && !Path.Exists(input)) is string unknown)
        {
            throw new UsageException($"unknown option '{unknown}'; see nanopitch track --help");
        }

        if (inputs.Length > 1 && Array.IndexOf(inputs, StandardInput) >= 0)
        {
            throw new UsageException("standard input (-) cannot be tracked together with files");
        }
    }

    private PlotRequest? ReadPlot(ParseResult parsed, TrackRequest request)
    {
        var second = (PitchMethod?)parsed.IndexIn(_compare, MethodNames.All);
        string? reference = parsed.GetValue(_reference);
        if (parsed.GetValue(_plot) is not string path)
        {
            return second is null && reference is null
                ? null
                : throw new UsageException("--reference and --compare need --plot");
        }

        PlotReference? truth = reference is null ? null : new(reference, request.Tracker.Speech, _terminal.Warn);
        PlotFile.CheckWritable(path);
        if (second is not PitchMethod method)
        {
            return new PlotRequest(path, request, null, truth);
        }

        PitchOptions shared = PitchOptions.IdleGate | (VoicingDetectors.IsFused(method) ? PitchOptions.LowDelay : 0);
        TrackerChoice compared = request.Tracker with { Method = method, Options = request.Tracker.Options & shared };
        return new PlotRequest(path, request, compared, truth);
    }

    private void TrackOne(string input, TrackRequest request, string? resultPath, PlotRequest? plot)
    {
        using AudioFile audio = _terminal.OpenAudio(input, request.Audio);
        using AtomicFile? result = resultPath is null ? null : new AtomicFile(resultPath);
        if (plot is not null)
        {
            _terminal.Output.OutliveReader();
        }

        // Rows on the screen are progress enough, and the line would garble them.
        using var progress = new ProgressLine(
            _terminal, wanted: result is not null || (!_terminal.OutputIsInteractive && !audio.IsLive));
        TrackSummary summary =
            request.Run(audio, result?.Stream ?? _terminal.Output, ShowProgress, plot, _terminal.Interrupted);
        result?.Commit();
        progress.Interject(() => TrackReport.Write(_terminal, audio, summary));
        plot?.Draw(Path.GetFileName(audio.Name));

        void ShowProgress()
        {
            if (progress.IsDue)
            {
                progress.Show(audio.SecondsRead / audio.DurationSeconds, $"{audio.SecondsRead:0} s of audio");
            }
        }
    }
}
