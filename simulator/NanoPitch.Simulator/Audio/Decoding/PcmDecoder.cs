namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Uncompressed samples, from a file or live from a pipe, whatever length their header claims.</summary>
internal sealed class PcmDecoder : IAudioDecoder
{
    // Recorders that cannot know the length write 0, or a number near 2 or 4 GiB.
    private const long SmallestPlaceholderBytes = 0x7E000000;
    private const int HarmlessTrailingBytes = 1024;

    private readonly ByteReader _reader;
    private readonly PcmLayout _layout;
    private readonly FloatRepair? _floatRepair;
    private readonly long _start;
    private long? _claimedFrames;
    private string? _lengthWarning;

    public PcmDecoder(ByteReader reader, PcmLayout layout)
    {
        (_reader, _layout, _start) = (reader, layout, reader.Position);
        _claimedFrames = layout.DataBytes / layout.FrameBytes;
        long? storedFrames = (reader.Length - _start) / layout.FrameBytes;
        Frames = _claimedFrames > 0 && _claimedFrames < storedFrames ? _claimedFrames : storedFrames;
        if (layout.Encoding.Kind == SampleKind.Float)
        {
            _floatRepair = new FloatRepair();
            if (reader.Length is not null)
            {
                Survey(_floatRepair);
            }
        }
    }

    public int RateHz => _layout.RateHz;

    public int Channels => _layout.Channels;

    public long? Frames { get; }

    public IEnumerable<string> Warnings =>
        new[] { _lengthWarning }.OfType<string>().Concat(_floatRepair?.Warnings ?? []);

    private long FramesRead => (_reader.Position - _start) / _layout.FrameBytes;

    public int Read(Span<float> interleaved)
    {
        int frames = Decode(interleaved);
        _floatRepair?.Repair(interleaved[..(frames * Channels)]);
        return frames;
    }

    private void Survey(FloatRepair repair)
    {
        var samples = new float[AudioLimits.MostChannels * 128];
        while (Decode(samples) is > 0 and int frames)
        {
            repair.Survey(samples.AsSpan(0, frames * Channels));
        }

        _reader.MoveTo(_start);
    }

    private int Decode(Span<float> interleaved)
    {
        if (FramesRead == _claimedFrames && !ContinuesPastClaim())
        {
            return 0;
        }

        int frames =
            Math.Min(_reader.Peek(_layout.FrameBytes).Length / _layout.FrameBytes, interleaved.Length / Channels);
        frames = (int)Math.Min(frames, _claimedFrames - FramesRead ?? frames);
        bool lengthWasUnknown = _reader.Length is null && _layout.DataBytes >= SmallestPlaceholderBytes;
        if (frames == 0 && FramesRead < _claimedFrames && !lengthWasUnknown)
        {
            _lengthWarning = DecodingMessages.CutShort(FramesRead, _claimedFrames, RateHz);
        }

        _layout.Encoding.Decode(_reader.Take(frames * _layout.FrameBytes), interleaved[..(frames * Channels)]);
        return frames;
    }

    /// <summary>A pipe's header cannot be trusted, nor can that of a recording that was never closed.</summary>
    private bool ContinuesPastClaim()
    {
        if (ChunkWalker.BeginsMetadata(_reader))
        {
            _lengthWarning =
                _reader.Peek(4).StartsWith("RIFF"u8) ? DecodingMessages.AnotherRecording(FramesRead, RateHz) : null;
            return false;
        }

        if (_reader.Length is null || _claimedFrames == 0)
        {
            _claimedFrames = null;
            return true;
        }

        if (_reader.Length - _reader.Position is > HarmlessTrailingBytes and long trailingBytes)
        {
            _lengthWarning =
                $"ignored {trailingBytes} bytes after the length in the header; pipe the file in to read them";
        }

        return false;
    }
}
