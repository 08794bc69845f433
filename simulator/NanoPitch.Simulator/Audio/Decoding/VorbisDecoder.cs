using NVorbis;
using NVorbis.Contracts;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Ogg Vorbis, by NVorbis, which reports damage with exceptions of any type.</summary>
internal sealed class VorbisDecoder : IAudioDecoder, IDisposable
{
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

    private static bool EndsWithLastPage(Stream stream)
    {
        var bytes = new byte[Math.Min(stream.Length, OggTail.LongestPageBytes)];
        stream.Position = stream.Length - bytes.Length;
        stream.ReadExactly(bytes);
        stream.Position = 0;
        var tail = new OggTail();
        tail.Add(bytes);
        return tail.IsWhole;
    }
}
