using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// Another program's output, as a stream. No wait for it is endless, and neither it nor what it has started, as a
/// wrapper script does, outlives us.
/// </summary>
internal sealed class ChildProcess : SequentialStream
{
    private const int ChunkBytes = 1 << 16;
    private const int MostWaitingChunks = 16;

    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LogPatience = TimeSpan.FromSeconds(2);

    private readonly Process _process;
    private readonly Thread _logReader;
    private readonly BlockingCollection<byte[]> _chunks = new(MostWaitingChunks);
    private readonly CancellationTokenSource _disposed = new();
    private ReadOnlyMemory<byte> _chunk;
    private volatile bool _awaitsInput;
    private volatile bool _tookInput;

    /// <param name="nextInput">Gives its standard input piece by piece, on another thread; empty at the end.</param>
    /// <param name="takeLogLine">Gets each line of its standard error, on another thread.</param>
    public ChildProcess(
        string program, string[] arguments, Func<ReadOnlySpan<byte>> nextInput, Action<string> takeLogLine)
        : base(FileAccess.Read)
    {
        try
        {
            _process = Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["AV_LOG_FORCE_NOCOLOR"] = "1" }, // Or ffmpeg may put colours in its log.
            })!;
        }
        catch (Win32Exception cause)
        {
            throw new InvalidDataException(
                $"{program} cannot be run: {new Win32Exception(cause.NativeErrorCode).Message}");
        }

        AppDomain.CurrentDomain.ProcessExit += Kill;
        (Stream input, Stream output, StreamReader log) =
            (_process.StandardInput.BaseStream, _process.StandardOutput.BaseStream, _process.StandardError);
        Serve(input, () => Feed(input, nextInput));
        Serve(output, () => Drain(output));
        _logReader = Serve(log, () =>
        {
            while (log.ReadLine() is { } line)
            {
                takeLogLine(line);
            }
        });
    }

    /// <summary>For how long it may neither take input that is there, nor give output.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Ends the output early, and any wait.</summary>
    public CancellationToken Interrupted { get; init; }

    /// <exception cref="InvalidDataException">It hangs.</exception>
    public override int Read(byte[] buffer, int offset, int count)
    {
        byte[]? next = null;
        if (_chunk.IsEmpty && Await(() => _chunks.TryTake(out next, PollEvery) || _chunks.IsCompleted))
        {
            _chunk = next;
        }

        count = Math.Min(count, _chunk.Length);
        _chunk[..count].CopyTo(buffer.AsMemory(offset));
        _chunk = _chunk[count..];
        return count;
    }

    /// <summary>Call it at the end of the output. The log is then complete too. Null after an interruption.</summary>
    public int? WaitForExitCode()
    {
        if (!Await(() => _process.WaitForExit(PollEvery)))
        {
            return null;
        }

        // A wrapper may have left something running that holds the pipe open.
        _logReader.Join(LogPatience);
        return _process.ExitCode;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !_disposed.IsCancellationRequested)
        {
            Kill(this, EventArgs.Empty);
            AppDomain.CurrentDomain.ProcessExit -= Kill;
            _disposed.Cancel();
            _process.WaitForExit(LogPatience);
            _process.Dispose();
        }

        base.Dispose(disposing);
    }

    private static Thread Serve(IDisposable pipe, Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                using (pipe)
                {
                    work();
                }
            }
            catch (Exception cause)
                when (cause is IOException or InvalidOperationException or OperationCanceledException)
            {
                // The program has ended, or we have; its exit code tells the rest.
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }

    /// <summary>Counts polls, since a clock would go on while both programs are stopped by Ctrl-Z.</summary>
    private bool Await(Func<bool> poll)
    {
        for (TimeSpan idle = TimeSpan.Zero; !Interrupted.IsCancellationRequested; idle += PollEvery)
        {
            if (poll())
            {
                return true;
            }

            if (_awaitsInput || _tookInput)
            {
                (idle, _tookInput) = (TimeSpan.Zero, false);
            }
            else if (idle >= Patience)
            {
                throw new InvalidDataException(FormattableString.Invariant(
                    $"{_process.StartInfo.FileName} did nothing for {Patience.TotalSeconds} s, and was ended"));
            }
        }

        return false;
    }

    private void Feed(Stream input, Func<ReadOnlySpan<byte>> nextInput)
    {
        while (true)
        {
            _awaitsInput = true;
            ReadOnlySpan<byte> bytes = nextInput();
            (_awaitsInput, _tookInput) = (false, true);
            if (bytes.IsEmpty)
            {
                return;
            }

            input.Write(bytes);
            input.Flush();
        }
    }

    private void Drain(Stream output)
    {
        try
        {
            byte[] buffer = new byte[ChunkBytes];
            while (output.Read(buffer) is > 0 and int count)
            {
                _chunks.Add(buffer[..count], _disposed.Token);
            }
        }
        finally
        {
            _chunks.CompleteAdding();
        }
    }

    private void Kill(object? sender, EventArgs e)
    {
        try
        {
            if (!_process.HasExited)
            {
                _process.Kill(entireProcessTree: true);
            }
        }
        catch (Exception cause) when (cause is AggregateException or InvalidOperationException or Win32Exception)
        {
            // It has ended meanwhile, or is not ours to end; its pipes close with us.
        }
    }
}
