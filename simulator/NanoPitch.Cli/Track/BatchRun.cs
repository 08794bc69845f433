using System.Collections.Concurrent;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Audio.Decoding;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>Tracks many inputs into a folder, on every core. A bad one is reported and the rest go on.</summary>
internal sealed class BatchRun(Terminal terminal, TrackRequest request, string outputFolder) : IDisposable
{
    private readonly ProgressLine _progress = new(terminal);
    private int _total;
    private int _done;
    private int _failures;

    public int Run(string[] inputs)
    {
        if (File.Exists(outputFolder))
        {
            throw new UsageException($"--out-dir {outputFolder} is a file, not a folder");
        }

        List<BatchItem> plan = BatchPlan.Separate(
            inputs.SelectMany(List).ToList(),
            item =>
                terminal.Warn($"{item.Input} shares its name with another input; its result is {ResultPath(item)}"));
        FileClaims files = new FileClaims().Read(plan.Select(item => item.Input));
        plan.ForEach(item => files.Write("the result", ResultPath(item)));
        _total = plan.Count;
        try
        {
            Parallel.ForEach(
                Partitioner.Create(plan, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions
                {
                    MaxDegreeOfParallelism = Environment.ProcessorCount,
                    CancellationToken = terminal.Interrupted,
                },
                TrackOrReport);
        }
        catch (AggregateException failures)
        {
            // Not one file's fault, such as a missing native library.
            throw failures.InnerExceptions[0];
        }

        terminal.Interrupted.ThrowIfCancellationRequested();
        return _failures == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    public void Dispose() => _progress.Dispose();

    private static string DescribePassedOver(List<string> paths)
    {
        const int MostKinds = 5;
        string[] kinds =
        [
            .. paths.CountBy(FileExtensions.Of).OrderByDescending(kind => kind.Value)
                .Select(kind => $"{kind.Value} {(kind.Key == "" ? "without an extension" : kind.Key)}"),
        ];
        return $"passed over {paths.Count} {(paths.Count == 1 ? "file that is" : "files that are")} not audio "
            + $"({string.Join(", ", kinds.Take(MostKinds))}{(kinds.Length > MostKinds ? " and others" : "")})";
    }

    private List<BatchItem> List(string input)
    {
        if (!Directory.Exists(input))
        {
            return [BatchPlan.ForFile(input)];
        }

        try
        {
            List<string> others = [];
            List<BatchItem> items = BatchPlan.ListFolder(input, others);
            if (items.Count == 0)
            {
                throw new IOException($"{input}: there are no audio files in this folder"
                    + (others.Count > 0 ? $"; {DescribePassedOver(others)}" : ""));
            }

            if (others.Count > 0)
            {
                terminal.Report($"{input}: {DescribePassedOver(others)}");
            }

            return items;
        }
        catch (Exception failure) when (FileFailure.Covers(failure))
        {
            Fail(failure);
            return [];
        }
    }

    private void TrackOrReport(BatchItem item)
    {
        try
        {
            using AudioFile audio = AudioFile.Open(item.Input, request.Audio);
            using var result = new AtomicFile(ResultPath(item));
            TrackSummary summary = request.Run(audio, result.Stream, ShowProgress, null, terminal.Interrupted);
            result.Commit();
            _progress.Interject(() => TrackReport.Write(terminal, audio, summary));
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Fail(failure);
        }

        Interlocked.Increment(ref _done);
    }

    private void ShowProgress()
    {
        if (_progress.IsDue)
        {
            _progress.Show((double)_done / _total, $"{_done} of {_total} files");
        }
    }

    private void Fail(Exception failure) => _progress.Interject(() =>
    {
        _failures++;
        terminal.Report(failure.Message);
    });

    private string ResultPath(BatchItem item) => Path.Combine(outputFolder, item.Name + request.Format.Suffix);
}
