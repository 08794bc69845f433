using NVorbis;
using NVorbis.Contracts;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Ogg Vorbis, by NVorbis, which reports damage with exceptions of any type.</summary>
internal sealed class VorbisDecoder : IAudioDecoder, IDisposable
{
    private const int LongestPageBytes = 27 + 255 + (255 * 255);
    private const int EndOfStreamFlag = 4;

    private readonly VorbisReader _vorbis;
    private readonly bool _complete;
    private long _framesRead;
    private bool _failed;
    private bool _formatChanged;

    public VorbisDecoder(ByteReader reader)
    {
        Stream stream = reader.IntoSeekableStream();
        try
        {
            _complete = EndsWithLastPage(stream);
            _vorbis = new VorbisReader(stream, closeOnDispose: false);
            (RateHz, Channels, Frames) = (_vorbis.SampleRate, _vorbis.Channels, _vorbis.TotalSamples);
        }
        catch (Exception cause)
        {
            throw new InvalidDataException("the Ogg Vorbis stream is damaged", cause);
        }
    }

    public int RateHz { get; }

    public int Channels { get; }

    public long? Frames { get; private set; }

    public IEnumerable<string> Warnings =>
        _formatChanged ? [DecodingMessages.AnotherRecording(_framesRead, RateHz)]
        : _failed || !_complete || _framesRead < Frames ? [DecodingMessages.CutShort(_framesRead, Frames, RateHz)]
        : [];

    public int Read(Span<float> interleaved)
    {
        try
        {
            int frames = _failed ? 0 : _vorbis.ReadSamples(interleaved) / Channels;
            while (frames == 0 && !_failed && MoveToNextLink())
            {
                frames = _vorbis.ReadSamples(interleaved) / Channels;
            }

            _framesRead += frames;
            return frames;
        }
        catch (Exception cause) when (cause is not IOException)
        {
            _failed = true;
            return 0;
        }
    }

    public void Dispose() => _vorbis.Dispose();

    /// <summary>Recordings of a radio stream, and files joined end to end, are chains of streams.</summary>
    private bool MoveToNextLink()
    {
        int next = _vorbis.StreamIndex + 1;
        if (next == _vorbis.Streams.Count && !_vorbis.FindNextStream())
        {
            return false;
        }

        IStreamDecoder link = _vorbis.Streams[next];
        _formatChanged = (link.SampleRate, link.Channels) != (RateHz, Channels);
        if (!_formatChanged)
        {
            _vorbis.SwitchStreams(next);
            Frames += link.TotalSamples;
        }

        return !_formatChanged;
    }

    /// <summary>
    /// Ogg has no length in its header: a whole file shows by the flag on its last page, and that page's size.
    /// </summary>
    private static bool EndsWithLastPage(Stream stream)
    {
        var tail = new byte[Math.Min(stream.Length, LongestPageBytes)];
        stream.Position = stream.Length - tail.Length;
        stream.ReadExactly(tail);
        stream.Position = 0;
        byte[] page = tail[Math.Max(0, tail.AsSpan().LastIndexOf("OggS\0"u8))..];
        return page.Length > 27 && (page[5] & EndOfStreamFlag) != 0
            && page.Length >= 27 + page[26] + page.Skip(27).Take(page[26]).Sum(segmentBytes => segmentBytes);
    }
}
