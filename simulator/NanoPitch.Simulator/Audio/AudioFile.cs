using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio.Decoding;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Audio;

/// <summary>
/// Audio of any supported format, streamed as 8 kHz mono. Every message begins with the input's name.
/// </summary>
internal sealed class AudioFile : IDisposable
{
    /// <summary>The rate at which pitch is analysed.</summary>
    public const int RateHz = 8000;

    private const int BlockSamples = 8192;

    private readonly ByteReader _reader;
    private readonly IAudioDecoder _decoder;
    private readonly ChannelMixer _mixer;
    private readonly Resampler _resampler;
    private readonly float[] _block = new float[BlockSamples];
    private long _framesRead;
    private bool _ended;

    private AudioFile(ByteReader reader, IAudioDecoder decoder, string name, int? channel)
    {
        AudioLimits.CheckFormat(decoder.RateHz, decoder.Channels);
        if (channel < 1 || channel > decoder.Channels)
        {
            throw new InvalidDataException($"there is no channel {channel}; the audio has {decoder.Channels}");
        }

        (_reader, _decoder, Name) = (reader, decoder, name);
        _mixer = new ChannelMixer(decoder.Channels, decoder.RateHz, channel - 1);
        _resampler = new Resampler(decoder.RateHz, RateHz);
    }

    public string Name { get; }

    /// <summary>Whether it comes from a pipe, so that someone may be waiting for each result.</summary>
    public bool IsLive => _reader.Length is null;

    /// <summary>How long the audio is expected to last, if that is known.</summary>
    public double? DurationSeconds => (double?)_decoder.Frames / _decoder.RateHz;

    public double SecondsRead => (double)_framesRead / _decoder.RateHz;

    /// <summary>What was wrong with the audio; complete once <see cref="Read"/> has come to its end.</summary>
    public IEnumerable<string> Warnings =>
        (_ended ? _decoder.Warnings : []).Prepend(_decoder.Remark).OfType<string>().Select(text => $"{Name}: {text}");

    public static AudioFile Open(string path, AudioOptions? options = null)
    {
        Stream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }

        return Open(stream, path, options);
    }

    /// <summary>Reads from a stream, which it then owns. One that cannot seek is taken to be live.</summary>
    public static AudioFile Open(Stream stream, string name, AudioOptions? options = null)
    {
        var reader = new ByteReader(stream);
        IAudioDecoder? decoder = null;
        try
        {
            decoder = AudioFormats.Open(reader, name, options ?? new());
            return options?.Track > 1 && decoder is not FfmpegDecoder
                ? throw new InvalidDataException(DecodingMessages.NoSuchTrack(options.Track.Value, 1))
                : new AudioFile(reader, decoder, name, options?.Channel);
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or OperationCanceledException)
        {
            (decoder as IDisposable)?.Dispose();
            reader.Dispose();
            options?.Interrupted.ThrowIfCancellationRequested();
            throw new InvalidDataException($"{name}: {cause.Message}", cause);
        }
    }

    /// <summary>A whole file's samples, full scale being 1.</summary>
    public static float[] ReadAll(string path, AudioOptions? options = null, Action<string>? warn = null)
    {
        using AudioFile file = Open(path, options);
        float[] samples = file.ReadToEnd();
        foreach (string warning in file.Warnings)
        {
            warn?.Invoke(warning);
        }

        return samples;
    }

    public float[] ReadToEnd()
    {
        // In pieces, because a list that doubles would take up to four times the memory of the result. They are too
        // large for the collector to move: moving small ones in a nearly full heap crashes the runtime.
        const int PieceSamples = 1 << 15;
        List<float[]> pieces = [];
        long count = 0;
        while (Read() is { IsEmpty: false } block)
        {
            while (!block.IsEmpty)
            {
                int filled = (int)(count % PieceSamples), taken = Math.Min(block.Length, PieceSamples - filled);
                if (filled == 0)
                {
                    pieces.Add(new float[PieceSamples]);
                }

                block[..taken].CopyTo(pieces[^1].AsSpan(filled));
                block = block[taken..];
                count += taken;
            }
        }

        float[] samples = count <= Array.MaxLength
            ? new float[count]
            : throw new InvalidDataException($"{Name}: it is too long to be held in memory; split it");
        foreach ((int index, float[] piece) in pieces.Index())
        {
            Span<float> rest = samples.AsSpan(index * PieceSamples);
            piece.AsSpan(0, Math.Min(rest.Length, PieceSamples)).CopyTo(rest);
        }

        return samples;
    }

    /// <summary>The next samples, valid until the next call; empty at the end.</summary>
    public ReadOnlySpan<float> Read()
    {
        while (!_ended)
        {
            int frames = Decode();
            _framesRead += frames;
            _ended = frames == 0;
            if (_framesRead == 0)
            {
                throw new InvalidDataException($"{Name}: there are no samples in it");
            }

            ReadOnlySpan<float> mono = _mixer.Mix(_block.AsSpan(0, frames * _decoder.Channels), _ended);
            if (_resampler.Process(mono, _ended) is { IsEmpty: false } samples)
            {
                return samples;
            }
        }

        return [];
    }

    public void Dispose()
    {
        (_decoder as IDisposable)?.Dispose();
        _reader.Dispose();
    }

    private int Decode()
    {
        try
        {
            return _decoder.Read(_block.AsSpan(0, BlockSamples - (BlockSamples % _decoder.Channels)));
        }
        catch (IOException cause)
        {
            throw FileFailure.Of(Name, cause);
        }
        catch (InvalidDataException cause)
        {
            throw new InvalidDataException($"{Name}: {cause.Message}", cause);
        }
    }
}
