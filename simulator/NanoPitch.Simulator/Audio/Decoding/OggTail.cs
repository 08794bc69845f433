namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Ogg has no length in its header: a whole file shows by the flag on its last page, and its size.</summary>
internal sealed class OggTail
{
    public const int LongestPageBytes = HeaderBytes + 255 + (255 * 255);

    private const int HeaderBytes = 27;
    private const int EndOfStreamFlag = 4;

    private readonly List<byte> _bytes = [];

    public bool IsWhole
    {
        get
        {
            byte[] tail = [.. _bytes];
            ReadOnlySpan<byte> page = tail.AsSpan(Math.Max(0, tail.AsSpan().LastIndexOf("OggS\0"u8)));
            return PageBytes(page) <= page.Length && (page[5] & EndOfStreamFlag) != 0;
        }
    }

    /// <summary>The size of the page that begins so; null if its header is not all there.</summary>
    public static int? PageBytes(ReadOnlySpan<byte> page) =>
        page.Length >= HeaderBytes && page[HeaderBytes - 1] is var segments && page.Length >= HeaderBytes + segments
            ? HeaderBytes + segments + page.Slice(HeaderBytes, segments).ToArray().Sum(segmentBytes => segmentBytes)
            : null;

    /// <summary>Takes the file's next bytes, and keeps enough of them for the last page.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (_bytes.Count > 2 * LongestPageBytes)
        {
            _bytes.RemoveRange(0, _bytes.Count - LongestPageBytes);
        }

        _bytes.AddRange(bytes);
    }
}
