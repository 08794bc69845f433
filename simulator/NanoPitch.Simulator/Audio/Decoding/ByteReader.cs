using System.Buffers.Binary;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Reads a file or a pipe with look-ahead, and never waits for more bytes than it was asked for.</summary>
internal sealed class ByteReader(Stream stream) : IDisposable
{
    private const int BufferBytes = 1 << 16;
    private const int MostRememberedBytes = 1 << 20;

    private byte[] _buffer = new byte[BufferBytes];

    // What has been taken from a pipe, while its header is being read.
    private List<byte>? _taken = stream.CanSeek ? null : [];
    private TemporaryFile? _copy;
    private int _start;
    private int _end;
    private bool _ended;

    /// <summary>The byte order of the numbers that are read.</summary>
    public bool BigEndian { get; set; }

    public long Position { get; private set; }

    /// <summary>The size of a file; null for a pipe.</summary>
    public long? Length { get; } = stream.CanSeek ? stream.Length : null;

    /// <summary>All bytes at hand, which are fewer than <paramref name="atLeast"/> only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int atLeast)
    {
        if (_end - _start < atLeast && !_ended)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
            _end += stream.ReadAtLeast(_buffer.AsSpan(_end), atLeast - _end, throwOnEndOfStream: false);
            _ended = _end < atLeast;
        }

        return _buffer.AsSpan(_start.._end);
    }

    /// <summary>The next bytes of a header, valid until the next call.</summary>
    public ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> bytes = Peek(count);
        if (bytes.Length < count)
        {
            throw new InvalidDataException("the file ends inside its header");
        }

        _taken = _taken?.Count + count <= MostRememberedBytes ? _taken : null;
        _taken?.AddRange(bytes[..count]);
        _start += count;
        Position += count;
        return bytes[..count];
    }

    /// <summary>Four bytes as text, with a question mark for each that cannot be printed.</summary>
    public string TakeTag() => string.Create(4, Take(4), static (tag, bytes) =>
    {
        for (int i = 0; i < tag.Length; i++)
        {
            tag[i] = bytes[i] is >= 0x20 and < 0x7F ? (char)bytes[i] : '?';
        }
    });

    public ushort TakeUInt16() =>
        BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Take(2)) : BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint TakeUInt32() =>
        BigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public ulong TakeUInt64() =>
        BigEndian ? BinaryPrimitives.ReadUInt64BigEndian(Take(8)) : BinaryPrimitives.ReadUInt64LittleEndian(Take(8));

    /// <summary>Moves within a file, or forwards in a pipe.</summary>
    public void MoveTo(long position)
    {
        if (position <= Length)
        {
            stream.Position = Position = position;
            (_start, _end, _ended) = (0, 0, false);
        }

        while (Position < position)
        {
            Take((int)Math.Min(position - Position, _buffer.Length));
        }
    }

    /// <summary>Goes back to the first byte, from a header that another decoder must read again.</summary>
    public void Rewind()
    {
        if (Length is not null)
        {
            MoveTo(0);
            return;
        }

        byte[] header = [.. _taken ?? throw new InvalidDataException("the header is too long to be read from a pipe")];
        _buffer = [.. header, .. _buffer.AsSpan(_start.._end), .. new byte[BufferBytes]];
        (_start, _end, Position, _taken) = (0, header.Length + _end - _start, 0, null);
    }

    /// <summary>Gives up <see cref="Rewind"/>, and the memory that it takes.</summary>
    public void ForgetStart() => _taken = null;

    /// <summary>The path of the whole input, or of a temporary copy, for another program to read.</summary>
    public string IntoFile()
    {
        // A link such as /dev/stdin would mean something else to another process.
        if (stream is FileStream { CanSeek: true, Name: var path } && File.Exists(path))
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        }

        _copy = CopyRest();

        // Windows lets nobody else open it until then.
        _copy.Stream.Close();
        return _copy.Path;
    }

    /// <summary>
    /// The whole input, from which nothing has been taken, for a decoder that seeks. A pipe is first copied to a
    /// temporary file. The stream lives as long as this reader.
    /// </summary>
    public Stream IntoSeekableStream()
    {
        _copy = Length is null ? CopyRest() : null;
        Stream seekable = _copy?.Stream ?? stream;
        seekable.Position = 0;
        return new BufferedStream(seekable, _buffer.Length);
    }

    public void Dispose()
    {
        _copy?.Dispose();
        stream.Dispose();
    }

    private TemporaryFile CopyRest()
    {
        ForgetStart();
        _copy = new TemporaryFile();
        while (Peek(1).Length is > 0 and int count)
        {
            _copy.Stream.Write(Take(count));
        }

        return _copy;
    }
}
