using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// FLAC and MP3, by the miniaudio library in the SoundFlow package. It is called directly because SoundFlow's own
/// wrapper cannot report a file's rate and channels.
/// </summary>
internal sealed partial class MiniaudioDecoder : IAudioDecoder
{
    private const string Library = "miniaudio";
    private const int Success = 0;
    private const int Float32 = 5;

    private readonly StoredFile _file;
    private readonly nint _decoder = AllocateDecoder();
    private long _framesRead;

    public MiniaudioDecoder(ByteReader reader, string formatName)
    {
        _file = new StoredFile(reader);
        nint config = AllocateConfig(Float32, channels: 0, rateHz: 0);
        int result = OperatingSystem.IsWindows() ? OpenWide(_file.Path, config, _decoder) : Open(_file.Path, config, _decoder);
        Free(config);
        if (result != Success)
        {
            Free(_decoder);
            _file.Dispose();
            throw new InvalidDataException($"the {formatName} stream is damaged");
        }

        _ = GetFormat(_decoder, out _, out int channels, out int rateHz, 0, 0);
        (Channels, RateHz) = (channels, rateHz);
        Frames = GetLength(_decoder, out long frames) == Success && frames > 0 ? frames : null;
    }

    public int RateHz { get; }

    public int Channels { get; }

    public long? Frames { get; }

    public IEnumerable<string> Warnings =>
        _framesRead < Frames ? [DecodingMessages.CutShort(_framesRead, Frames, RateHz)] : [];

    public int Read(Span<float> interleaved)
    {
        // The end and damage both show as no frames; the count then tells them apart.
        _ = ReadFrames(_decoder, interleaved, interleaved.Length / Channels, out long frames);
        _framesRead += frames;
        return (int)frames;
    }

    public void Dispose()
    {
        _ = Close(_decoder);
        Free(_decoder);
        _file.Dispose();
    }

    [LibraryImport(Library, EntryPoint = "sf_allocate_decoder")]
    private static partial nint AllocateDecoder();

    [LibraryImport(Library, EntryPoint = "sf_allocate_decoder_config")]
    private static partial nint AllocateConfig(int format, int channels, int rateHz);

    [LibraryImport(Library, EntryPoint = "sf_free")]
    private static partial void Free(nint memory);

    [LibraryImport(Library, EntryPoint = "ma_decoder_init_file", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, nint config, nint decoder);

    [LibraryImport(Library, EntryPoint = "ma_decoder_init_file_w", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int OpenWide(string path, nint config, nint decoder);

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
