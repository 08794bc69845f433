using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Eval;

/// <summary><c>nanopitch eval</c>: scores methods, or saved tracks, against references.</summary>
internal sealed class EvalCommand
{
    private readonly Terminal _terminal;
    private readonly Command _command;
    private readonly ConditionOptions _conditions;
    private readonly TrackerOptions _tracker;
    private readonly InputOptions _input;

    private readonly Argument<string> _corpus = new("corpus")
    {
        Description =
            "A folder of recordings with references (.ref.csv, two-column text, PTDB-TUG, Keele, FDA), or one file",
    };

    private readonly Option<string[]> _methods = new("--method")
    {
        HelpName = "names",
        Description =
            $"A list of {string.Join(", ", MethodNames.All)}, or all [default: fused, unless --tracks is given]",
    };

    private readonly Option<string[]> _tracks = new("--tracks")
    {
        HelpName = "path",
        Description = "Score any tracker's output: a folder of NAME.f0.csv or NAME.csv, or one file; may be repeated",
    };

    private readonly Option<bool> _speech = new("--speech")
    {
        Description = "Also score the speech decision, against a speech column or Audacity labels",
    };

    private readonly Option<bool> _oracle = new("--oracle-voicing")
    {
        Description = "Take the voicing from the references, to measure pitch alone",
    };

    private readonly Option<bool> _byFolder = new("--by-folder")
    {
        Description = "Score each subfolder apart, such as those that scenes makes",
    };

    private readonly Option<string> _offset = new("--ref-offset")
    {
        HelpName = "seconds",
        Description = "Add this to the references' times, beyond their format's own offset",
    };

    private readonly Option<string> _threshold = new("--ref-threshold")
    {
        HelpName = "0..1",
        Description = "The confidence from which a reference's row is voiced [default: 0.5, if none is unvoiced]",
    };

    private readonly Option<string> _format = new("--format")
    {
        HelpName = "name",
        Description = "table or json [default: table]",
    };

    private readonly Option<bool> _reliability = new("--reliability")
    {
        Description = "Also show how often frames of each confidence are truly voiced",
    };

    private readonly Option<string> _plot = new("--plot")
    {
        HelpName = "file",
        Description = "Draw error against SNR, as .png or .svg",
    };

    private readonly Option<string> _saveAudio = new("--save-audio")
    {
        HelpName = "folder",
        Description = "Save the degraded audio as CONDITION_NAME.wav, for other trackers",
    };

    private EvalCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command =
            new("eval", "Score methods, or another tracker's files, against references") { _corpus, _methods, _tracks };
        _conditions = new(_command);
        foreach (Option option in
            (Option[])[_speech, _byFolder, _oracle, _offset, _threshold, _format, _reliability, _plot, _saveAudio])
        {
            _command.Add(option);
        }

        _tracker = new(_command, withMethod: false);
        _input = new(_command, terminal);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal) => new EvalCommand(terminal)._command.WithExamples(
        "nanopitch eval corpus",
        "nanopitch eval corpus --method fused,complex --telephone --noise babble.wav --snr -5,0,10 --plot snr.png",
        "nanopitch eval corpus --method complex --oracle-voicing --format json",
        "nanopitch eval labelled --speech",
        "nanopitch eval corpus --tracks other-tracker --method fused");

    private int Run(ParseResult parsed)
    {
        bool json = parsed.IndexIn(_format, ["table", "json"]) == 1;
        bool oracle = parsed.GetValue(_oracle), speech = parsed.GetValue(_speech);
        if (oracle && speech)
        {
            throw new UsageException("--speech scores the tracker's own decision, which --oracle-voicing would help");
        }

        if (oracle && parsed.GetValue(_reliability))
        {
            throw new UsageException(
                "--reliability needs the tracker's own confidence, which --oracle-voicing replaces");
        }

        Condition[] conditions = _conditions.Read(parsed, _terminal);
        string? plotPath = parsed.GetValue(_plot);
        if (plotPath is not null)
        {
            PlotFile.CheckWritable(plotPath);
            if (parsed.GetValue(_byFolder))
            {
                throw new UsageException("--plot draws the whole corpus, so it cannot go with --by-folder");
            }

            if (!conditions.Any(condition => condition.Noise is not null))
            {
                throw new UsageException("--plot draws error against SNR, so it needs --noise and --snr");
            }
        }

        float? threshold = _tracker.ReadThreshold(parsed);
        SavedTracks[] saved =
            [.. (parsed.GetValue(_tracks) ?? []).Distinct().Select(path => new SavedTracks(path, threshold, speech))];
        Contender[] contenders =
        [
            .. Methods(parsed, orDefault: saved.Length == 0)
                .Select(method => Contender.Method(_tracker.Read(parsed, speech, method), oracle)),
            .. saved.Select(Contender.Saved),
        ];
        Recording[] recordings = Corpus.Find(
            parsed.GetRequiredValue(_corpus), name => saved.Any(tracks => tracks.Has(name)), _terminal.Warn, speech);
        if (recordings.Length * conditions.Length > 1 && saved.FirstOrDefault(tracks => tracks.IsOneFile) is { } file)
        {
            throw new UsageException(
                $"{file.Location} is one track; for several recordings or conditions, give --tracks a folder");
        }

        if (saved.Length > 0 || parsed.GetValue(_saveAudio) is not null)
        {
            Corpus.RequireDistinctNames(recordings);
        }

        ClaimFiles(parsed, recordings, conditions);
        _terminal.Output.OutliveReader();
        Result[] results = Evaluate(parsed, recordings, contenders, conditions);
        _terminal.Out.Write(json
            ? ResultJson.Format(results, recordings.Length, oracle, speech) + "\n"
            : Tables(results, parsed.GetValue(_reliability), speech));
        ReportOn(saved, oracle);
        WarnOfMissingGuesses(results);
        if (plotPath is not null)
        {
            SnrPlot.Save(plotPath, results);
        }

        return ExitCode.Success;
    }

    private void ClaimFiles(ParseResult parsed, Recording[] recordings, Condition[] conditions)
    {
        FileClaims files = new FileClaims()
            .Read(recordings.SelectMany(one => new[] { one.AudioPath, one.ReferencePath, one.LabelsPath }))
            .Read(_conditions.NoisePaths(parsed)).Read(parsed.GetValue(_tracks) ?? [])
            .WriteStandardOutput().Write("--plot", parsed.GetValue(_plot));
        if (parsed.GetValue(_saveAudio) is string folder)
        {
            foreach (Condition condition in conditions)
            {
                Array.ForEach(recordings, one => files.Write("--save-audio", condition.AudioPath(folder, one.Name)));
            }
        }
    }

    private IEnumerable<PitchMethod> Methods(ParseResult parsed, bool orDefault) => parsed.Listed(_methods) switch
    {
        [] => orDefault ? [new TrackerChoice().Method] : [],
        var names => names
            .SelectMany(name => name.Equals("all", StringComparison.OrdinalIgnoreCase) ? MethodNames.All : [name])
            .Select(name => (PitchMethod)OptionValues.IndexIn(_methods, name, MethodNames.All))
            .Distinct(),
    };

    private Result[] Evaluate(
        ParseResult parsed, Recording[] recordings, Contender[] contenders, Condition[] conditions)
    {
        using ProgressLine progress = new(_terminal);
        int total = recordings.Length * contenders.Length * conditions.Length, done = 0;
        return new Evaluator(contenders, conditions)
        {
            OracleVoicing = parsed.GetValue(_oracle),
            WithSpeech = parsed.GetValue(_speech),
            ReferenceOffsetSeconds = parsed.Number(_offset, -10, 10) ?? 0,
            ReferenceThreshold = (float?)parsed.Number(_threshold, 0, 1),
            AudioOptions = _input.Read(parsed),
            FolderOf = recording =>
                parsed.GetValue(_byFolder) ? Corpus.FolderOf(recording, parsed.GetRequiredValue(_corpus)) : null,
            AudioFolder = parsed.GetValue(_saveAudio),
            Warn = message => progress.Interject(() => _terminal.Warn(message)),
            Scored = () => progress.Show((double)Interlocked.Increment(ref done) / total, $"{done} of {total} tracks"),
        }.Run(recordings, _terminal.Interrupted);
    }

    private void ReportOn(SavedTracks[] saved, bool oracleVoicing)
    {
        foreach (SavedTracks tracks in saved)
        {
            foreach (string remark in tracks.Remarks(ofVoicing: !oracleVoicing))
            {
                _terminal.Report(remark);
            }

            if (tracks.EmptyFiles.Order(StringComparer.Ordinal).ToArray() is [string first, .. var others])
            {
                _terminal.Warn($"no rows in {first}{(others.Length > 0 ? $" and {others.Length} more" : "")}; "
                    + "every frame there counts as unvoiced");
            }
        }
    }

    private void WarnOfMissingGuesses(Result[] results)
    {
        // A stray frame does not count: even our own methods have no guess in digital silence.
        foreach (Result result in results
            .Where(result => result.Score.FramesWithoutGuess > result.Score.VoicedFrames / 100)
            .DistinctBy(result => result.Tracker))
        {
            _terminal.Warn($"{result.Tracker} has no pitch in some truly voiced frames, "
                + "which GPE and RPA50 count as wrong; FFE is fairer");
        }
    }

    private static string Tables(Result[] results, bool withReliability, bool withSpeech)
    {
        string speech = withSpeech ? TextTable.Of(results, Measure.OfSpeech).ToString() : "";
        return withSpeech && results.All(result => result.Score.Frames == 0)
            ? speech
            : TextTable.Of(results, Measure.All) + (withSpeech ? "\n" + speech : "")
                + (withReliability ? string.Concat(results.Select(ReliabilityTable)) : "");
    }

    private static string ReliabilityTable(Result result)
    {
        Reliability reliability = result.Score.Reliability;
        string?[] labels = [result.Folder, result.Tracker, result.Condition.Name];
        return $"\n{Printable.Line(string.Join(", ", labels.OfType<string>()))}: " + (reliability.Bins.Length > 0
            ? $"calibration error {TextTable.Figure(reliability.CalibrationError)} points\n{TextTable.Of(reliability)}"
            : "no confidence from 0 to 1 in the tracks\n");
    }
}
