using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// Streams a compressed format through the user's ffmpeg, with no shell, and no access but to the input.
/// </summary>
internal sealed partial class FfmpegDecoder : IAudioDecoder, IDisposable
{
    /// <summary>Puts silence for frames that were not sent or not decoded, as in AMR's pauses.</summary>
    private const string KeepTime = "aresample=async=1:min_hard_comp=0.015";

    /// <summary>How much it may read to tell an unknown format. A pipe of headerless audio waits that long.</summary>
    private const string ProbeBytes = "32768";

    // Newer versions end so on a damaged input. Any other failure has cut the audio short by itself.
    private const int InvalidDataExitCode = 183, TooManyErrorsExitCode = 69;

    /// <summary>Ctrl-C goes to both programs, and ffmpeg may be the first to act on it.</summary>
    private static readonly TimeSpan SignalLag = TimeSpan.FromSeconds(1);

    private readonly ChildProcess _ffmpeg;
    private readonly FfmpegLog _log = new();
    private readonly ForeignFormat _format;
    private readonly AudioOptions _options;
    private readonly PcmDecoder _pcm;
    private readonly OggTail? _oggTail;
    private readonly bool _isLive;
    private int _leadInFrames;
    private long _framesRead;
    private string? _warning;
    private volatile bool _isFed;
    private volatile IOException? _inputFailure;

    public FfmpegDecoder(ByteReader reader, ForeignFormat format, string name, AudioOptions options)
    {
        (_format, _options, _leadInFrames, _isLive) = (format, options, format.LeadInFrames, reader.Length is null);
        string program = Find() ?? throw new InvalidDataException(format.Demuxer is null
            ? $"{format.Name}; ffmpeg, which knows more formats, is not installed"
            : $"{format.Name} needs ffmpeg; install it, or convert the file with: {ConversionCommand(format, name)}");
        string? path = format.NeedsSeeking ? reader.IntoFile() : null;
        _oggTail = format.Demuxer == "ogg" ? new OggTail() : null;
        _ffmpeg = new ChildProcess(program, Arguments(path), () => path is null ? TakeFrom(reader) : [], _log.Add)
        {
            Interrupted = options.Interrupted,
        };
        try
        {
            var output = new ByteReader(_ffmpeg);
            if (output.Peek(1).IsEmpty)
            {
                throw Failure(WaitForExitCode());
            }

            _log.AwaitDescription();
            _pcm = format.Demuxer is not null || _log.KnowsFormat
                ? new PcmDecoder(output, WavHeader.Read(output))
                : throw new InvalidDataException(format.Name);
            Remark = options.Track is null ? _log.DescribeTracks() : null;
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

    public string? Remark { get; }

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
            CheckEnd();
        }

        return frames;
    }

    public void Dispose() => _ffmpeg.Dispose();

    /// <summary>On the PATH alone. The runtime's own search would also run one that lay among the recordings.</summary>
    private static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder.Trim('"'), OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        .FirstOrDefault(path => Path.IsPathFullyQualified(path) && File.Exists(path));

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

    /// <summary>With no track named, ffmpeg takes the default one, or else the first with the most channels.</summary>
    private string[] Arguments(string? path) =>
    [
        "-nostdin", "-hide_banner", "-nostats", "-loglevel", "repeat+level+info",
        "-protocol_whitelist", path is null ? "pipe" : "file",
        .. _format.Demuxer is null ? ["-formatprobesize", ProbeBytes] : new[] { "-f", _format.Demuxer },
        "-i", path is null ? "pipe:0" : $"file:{path}",
        .. _options.Track is int track ? ["-map", $"0:a:{track - 1}"] : new[] { "-vn", "-sn", "-dn" },
        "-map_metadata", "-1", "-af", KeepTime, "-max_error_rate", "1",
        "-c:a", "pcm_s32le", "-flush_packets", "1", "-f", "wav", "pipe:1",
    ];

    private ReadOnlySpan<byte> TakeFrom(ByteReader reader)
    {
        try
        {
            ReadOnlySpan<byte> bytes = reader.Take(reader.Peek(1).Length);
            _oggTail?.Add(bytes);
            _isFed = bytes.IsEmpty;
            return bytes;
        }
        catch (IOException failure)
        {
            _inputFailure = failure;
            return [];
        }
    }

    /// <summary>Null if the user has interrupted us.</summary>
    private int? WaitForExitCode()
    {
        int? exitCode = _ffmpeg.WaitForExitCode();
        bool wasSignalled = exitCode is 255 or (> 128 and < 160) or < 0;
        return _options.Interrupted.WaitHandle.WaitOne(wasSignalled ? SignalLag : TimeSpan.Zero) ? null : exitCode;
    }

    private void CheckEnd()
    {
        int? exitCode = WaitForExitCode();
        if (exitCode is null && _isLive && _framesRead > 0)
        {
            return;
        }

        if (exitCode is not (0 or InvalidDataExitCode or TooManyErrorsExitCode) || _framesRead == 0
            || _inputFailure is not null)
        {
            throw Failure(exitCode);
        }

        string cutShort = DecodingMessages.CutShort(_framesRead, null, RateHz);
        _warning = exitCode != 0 || (_log.FirstComplaint is not null && !_log.HasAmrPauses)
            ? $"{cutShort} (ffmpeg: {Complaint(exitCode)})"
            : _isFed && _oggTail is { IsWhole: false } ? cutShort : null;
    }

    private string Complaint(int? exitCode) => _log.FirstComplaint ?? _log.FirstForeignLine ?? $"exit code {exitCode}";

    private Exception Failure(int? exitCode) => exitCode is null
        ? new OperationCanceledException(_options.Interrupted)
        : (Exception?)_inputFailure ?? new InvalidDataException(Explain(exitCode.Value));

    private string Explain(int exitCode)
    {
        if (_framesRead > 0)
        {
            return $"ffmpeg was ended or failed after {(double)_framesRead / RateHz:0.00} s, with exit code {exitCode}"
                + (_log.FirstComplaint is null || _log.HasAmrPauses ? "" : $": {_log.FirstComplaint}");
        }

        if (_format.Demuxer is null && !_log.KnowsFormat && _log.FirstComplaint is not null)
        {
            return _format.Name;
        }

        if (_log.AudioTracks is > 0 and int tracks && _options.Track > tracks)
        {
            return DecodingMessages.NoSuchTrack(_options.Track.Value, tracks);
        }

        bool hasNoAudio = _log.AudioTracks == 0 || (exitCode == 0 && _log.FirstComplaint is null);
        return $"ffmpeg cannot read this {(_format.Demuxer is null ? "file" : _format.Name)}: "
            + (hasNoAudio ? "there is no audio in it" : Complaint(exitCode));
    }
}
