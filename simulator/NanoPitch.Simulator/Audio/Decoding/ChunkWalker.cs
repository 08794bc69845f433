namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Walks the tagged, padded chunks that WAV and AIFF share.</summary>
internal static class ChunkWalker
{
    private const int HeaderBytes = 8;

    /// <summary>
    /// Reads from the first chunk to the start of the audio chunk's content, and returns the length that it claims.
    /// Other chunks up to the later of the two named ones go to <paramref name="readChunk"/>, with their tag and
    /// length.
    /// </summary>
    public static uint FindAudio(ByteReader reader, string formatTag, string audioTag, Action<string, uint> readChunk)
    {
        bool formatSeen = false;
        (long Start, uint Bytes)? audio = null;
        while (!formatSeen || audio is null)
        {
            if (reader.Peek(HeaderBytes).Length < HeaderBytes)
            {
                throw new InvalidDataException($"the file ends with no '{(formatSeen ? audioTag : formatTag)}' chunk");
            }

            string tag = reader.TakeTag();
            uint bytes = reader.TakeUInt32();
            long start = reader.Position;
            if (tag == audioTag)
            {
                if (formatSeen)
                {
                    return bytes;
                }

                audio = reader.Length is not null
                    ? (start, bytes)
                    : throw new InvalidDataException($"the '{formatTag}' chunk must precede the audio in a pipe");
            }
            else
            {
                AudioLimits.CheckChunk($"'{tag}'", bytes);
                readChunk(tag, bytes);
                formatSeen |= tag == formatTag;
            }

            if (reader.Position > start + bytes)
            {
                throw new InvalidDataException($"the '{tag}' chunk is too short, at {bytes} bytes");
            }

            reader.MoveTo(start + bytes);
            if (bytes % 2 == 1 && HasPadding(reader.Peek(4)))
            {
                reader.Take(1);
            }
        }

        reader.MoveTo(audio.Value.Start);
        return audio.Value.Bytes;
    }

    /// <summary>Whether the bytes after the audio begin a chunk or a tag, possibly after a padding byte.</summary>
    public static bool BeginsMetadata(ByteReader reader)
    {
        ReadOnlySpan<byte> next = reader.Peek(HeaderBytes + 1);
        return next.Length <= HeaderBytes || IsMetadata(next, reader.BigEndian)
            || IsMetadata(next[1..], reader.BigEndian);
    }

    private static bool IsMetadata(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        bytes.StartsWith("TAG"u8) || bytes.StartsWith("ID3"u8)
        || (!bytes[..4].ContainsAnyExceptInRange((byte)' ', (byte)'z') && bytes[bigEndian ? 4 : 7] == 0);

    // Some writers forget the byte that pads an odd chunk.
    private static bool HasPadding(ReadOnlySpan<byte> next) =>
        !(next.IsEmpty || next.StartsWith("data"u8) || next.StartsWith("fmt "u8) || next.StartsWith("LIST"u8));
}
