using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// FLAC and MP3, by the miniaudio library in the SoundFlow package. It is called directly because SoundFlow's own
/// wrapper cannot report a file's rate and channels.
/// </summary>
internal sealed partial class MiniaudioDecoder : IAudioDecoder, IDisposable
{
    private const string Library = "miniaudio";
    private const int Float32 = 5;
    private const int Success = 0;
    private const int AtEnd = -17;
    private const int BadSeek = -25;

    private readonly Stream _stream;
    private readonly long _startByte;
    private readonly long _endByte;
    private readonly long? _statedFrames;
    private readonly nint _decoder;

    // The library holds on to these, so they must live as long as it does.
    private readonly ReadCallback _read;
    private readonly SeekCallback _seek;
    private int _leadInFrames;
    private long _framesRead;
    private IOException? _readFailure;

    public MiniaudioDecoder(ByteReader reader, string formatName)
    {
        _stream = reader.IntoSeekableStream();
        (_startByte, _endByte, _leadInFrames, _statedFrames) = Mp3Framing.Of(_stream);
        _stream.Position = _startByte;
        (_read, _seek, _decoder) = (ReadBytes, Seek, AllocateDecoder());
        nint config = AllocateConfig(Float32, channels: 0, rateHz: 0);
        int result = Open(_read, _seek, userData: 0, config, _decoder);
        Free(config);
        if (result != Success)
        {
            Free(_decoder);
            throw new InvalidDataException($"the {formatName} stream is damaged");
        }

        _ = GetFormat(_decoder, out _, out int channels, out int rateHz, 0, 0);
        (Channels, RateHz) = (channels, rateHz);
        Frames = _statedFrames
            ?? (GetLength(_decoder, out long frames) == Success && frames > _leadInFrames
                ? frames - _leadInFrames
                : null);
    }

    private delegate int ReadCallback(nint decoder, nint buffer, nuint count, out nuint countRead);

    private delegate int SeekCallback(nint decoder, long offset, SeekOrigin origin);

    public int RateHz { get; }

    public int Channels { get; }

    public long? Frames { get; }

    public IEnumerable<string> Warnings =>
        _framesRead < Frames ? [DecodingMessages.CutShort(_framesRead, Frames, RateHz)] : [];

    public int Read(Span<float> interleaved)
    {
        if (_leadInFrames > 0)
        {
            _ = ReadFrames(_decoder, new float[_leadInFrames * Channels], _leadInFrames, out _);
            _leadInFrames = 0;
        }

        // The end and damage both show as no frames; the count then tells them apart.
        _ = ReadFrames(_decoder, interleaved, interleaved.Length / Channels, out long frames);
        frames = Math.Min(frames, _statedFrames - _framesRead ?? frames);
        _framesRead += frames;
        return _readFailure is null ? (int)frames : throw _readFailure;
    }

    public void Dispose()
    {
        _ = Close(_decoder);
        Free(_decoder);
    }

    private unsafe int ReadBytes(nint decoder, nint buffer, nuint count, out nuint countRead)
    {
        countRead = 0;
        try
        {
            int wanted = (int)Math.Clamp(_endByte - _stream.Position, 0, Math.Min((long)count, int.MaxValue));
            var bytes = new Span<byte>((void*)buffer, wanted);
            countRead = (nuint)_stream.ReadAtLeast(bytes, wanted, throwOnEndOfStream: false);
        }
        catch (IOException failure)
        {
            // An exception must not cross the library's frames.
            _readFailure = failure;
        }

        return countRead > 0 ? Success : AtEnd;
    }

    private int Seek(nint decoder, long offset, SeekOrigin origin)
    {
        long position = offset
            + origin switch { SeekOrigin.Begin => _startByte, SeekOrigin.Current => _stream.Position, _ => _endByte };
        if (position < _startByte || position > _endByte)
        {
            return BadSeek;
        }

        _stream.Position = position;
        return Success;
    }

    [LibraryImport(Library, EntryPoint = "sf_allocate_decoder")]
    private static partial nint AllocateDecoder();

    [LibraryImport(Library, EntryPoint = "sf_allocate_decoder_config")]
    private static partial nint AllocateConfig(int format, int channels, int rateHz);

    [LibraryImport(Library, EntryPoint = "sf_free")]
    private static partial void Free(nint memory);

    [LibraryImport(Library, EntryPoint = "ma_decoder_init")]
    private static partial int Open(ReadCallback read, SeekCallback seek, nint userData, nint config, nint decoder);

    [LibraryImport(Library, EntryPoint = "ma_decoder_get_data_format")]
    private static partial int GetFormat(
        nint decoder, out int format, out int channels, out int rateHz, nint channelMap, nuint channelMapLength);

    [LibraryImport(Library, EntryPoint = "ma_decoder_get_length_in_pcm_frames")]
    private static partial int GetLength(nint decoder, out long frames);

    [LibraryImport(Library, EntryPoint = "ma_decoder_read_pcm_frames")]
    private static partial int ReadFrames(nint decoder, Span<float> interleaved, long frames, out long framesRead);

    [LibraryImport(Library, EntryPoint = "ma_decoder_uninit")]
    private static partial int Close(nint decoder);
}
