using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// Streams a compressed format through the user's ffmpeg, with no shell, and no access but to the input.
/// </summary>
internal sealed partial class FfmpegDecoder : IAudioDecoder, IDisposable
{
    /// <summary>Puts silence for frames that were not sent or not decoded, as in AMR's pauses.</summary>
    private const string KeepTime = "aresample=async=1:min_hard_comp=0.015";

    private readonly Process _ffmpeg;
    private readonly ForeignFormat _format;
    private readonly PcmDecoder _pcm;
    private readonly Task<string?> _firstComplaint;
    private int _leadInFrames;
    private long _framesRead;
    private string? _warning;
    private bool _hasAmrPauses;
    private volatile IOException? _inputFailure;

    public FfmpegDecoder(ByteReader reader, ForeignFormat format, string name)
    {
        (_format, _leadInFrames) = (format, format.LeadInFrames);
        string program = Find() ?? throw new InvalidDataException(
            $"{format.Name} needs ffmpeg; install it, or convert the file with: {ConversionCommand(format, name)}");
        string? path = format.NeedsSeeking ? reader.IntoFile() : null;
        _ffmpeg = Start(program,
        [
            "-nostdin", "-loglevel", "error", "-protocol_whitelist", path is null ? "pipe" : "file",
            "-f", format.Demuxer, "-i", path is null ? "pipe:0" : $"file:{path}",
            "-map", "0:a:0", "-map_metadata", "-1", "-af", KeepTime, "-max_error_rate", "1",
            "-c:a", "pcm_s32le", "-flush_packets", "1", "-f", "wav", "pipe:1",
        ]);
        _firstComplaint = Task.Factory.StartNew(ReadComplaints, TaskCreationOptions.LongRunning);
        new Thread(() => Feed(path is null ? reader : null)) { IsBackground = true }.Start();
        try
        {
            var output = new ByteReader(_ffmpeg.StandardOutput.BaseStream);
            _pcm = output.Peek(1).IsEmpty ? throw Failure() : new PcmDecoder(output, WavHeader.Read(output));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public int RateHz => _pcm.RateHz;

    public int Channels => _pcm.Channels;

    public long? Frames => null;

    public IEnumerable<string> Warnings => _warning is null ? [] : [_warning];

    public int Read(Span<float> interleaved)
    {
        while (_leadInFrames > 0
            && _pcm.Read(interleaved[..Math.Min(interleaved.Length, _leadInFrames * Channels)]) is > 0 and int passed)
        {
            _leadInFrames -= passed;
        }

        int frames = _pcm.Read(interleaved);
        _framesRead += frames;
        if (frames == 0)
        {
            _ffmpeg.WaitForExit();
            if (_inputFailure is not null)
            {
                throw _inputFailure;
            }

            if (_framesRead == 0)
            {
                throw Failure();
            }

            if (_ffmpeg.ExitCode != 0 || (_firstComplaint.Result is not null && !_hasAmrPauses))
            {
                _warning = $"{DecodingMessages.CutShort(_framesRead, null, RateHz)} (ffmpeg: {Complaint()})";
            }
        }

        return frames;
    }

    public void Dispose()
    {
        _ffmpeg.Kill();
        _ffmpeg.WaitForExit();
        _firstComplaint.Wait();
        _ffmpeg.StandardOutput.Dispose();
        _ffmpeg.StandardError.Dispose();
        _ffmpeg.Dispose();
    }

    /// <summary>On the PATH alone. The runtime's own search would also run one that lay among the recordings.</summary>
    private static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder.Trim('"'), OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        .FirstOrDefault(path => Path.IsPathFullyQualified(path) && File.Exists(path));

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception cause)
        {
            throw new InvalidDataException(
                $"{program} cannot be run: {new Win32Exception(cause.NativeErrorCode).Message}");
        }
    }

    private static string ConversionCommand(ForeignFormat format, string name)
    {
        // ffmpeg would take a leading dash for an option, and a colon for a protocol.
        string input = !File.Exists(name) ? "INPUT"
            : !Path.IsPathRooted(name) && (name.StartsWith('-') || name.Contains(':')) ? $"./{name}"
            : name;
        string output = Path.ChangeExtension(input, null) + "-pcm.wav";
        return $"ffmpeg -f {format.Demuxer} -i {Quoted(input)} {Quoted(output)}";
    }

    private static string Quoted(string word) => PlainWord().IsMatch(word) ? word
        : OperatingSystem.IsWindows() ? $"\"{word}\""
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[\w./-]+$")]
    private static partial Regex PlainWord();

    // The name and address of the part that complains, and whatever could steer a terminal.
    [GeneratedRegex(@"\[[^\]]* @ [0-9a-fx]+\] |^pipe:0: |\p{C}", RegexOptions.IgnoreCase)]
    private static partial Regex Clutter();

    // Its AMR decoder refuses the frames that stand for a pause, and general complaints go with them.
    [GeneratedRegex(@"^\[amr[nw]b @")]
    private static partial Regex AmrComplaint();

    private void Feed(ByteReader? reader)
    {
        try
        {
            using Stream input = _ffmpeg.StandardInput.BaseStream;
            while (TakeFrom(reader) is { IsEmpty: false } bytes)
            {
                input.Write(bytes);
                input.Flush();
            }
        }
        catch (Exception cause) when (cause is IOException or InvalidOperationException)
        {
            // ffmpeg has ended, or this decoder has; its exit code tells the rest.
        }
    }

    private ReadOnlySpan<byte> TakeFrom(ByteReader? reader)
    {
        try
        {
            return reader is null ? [] : reader.Take(reader.Peek(1).Length);
        }
        catch (IOException failure)
        {
            _inputFailure = failure;
            return [];
        }
    }

    /// <summary>All are read, or ffmpeg would wait.</summary>
    private string? ReadComplaints()
    {
        string? first = null;
        while (_ffmpeg.StandardError.ReadLine() is { } line)
        {
            first ??= line;
            _hasAmrPauses |= AmrComplaint().IsMatch(line);
        }

        return first;
    }

    private string Complaint() => _firstComplaint.Result switch
    {
        null when _ffmpeg.ExitCode == 0 => "there is no audio in it",
        null => $"exit code {_ffmpeg.ExitCode}",
        var line when line.Contains("matches no streams", StringComparison.Ordinal) => "there is no audio in it",
        var line => Clutter().Replace(line, ""),
    };

    private InvalidDataException Failure()
    {
        _ffmpeg.WaitForExit();
        return new($"ffmpeg cannot read this {_format.Name}: {Complaint()}");
    }
}
