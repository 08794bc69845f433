using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Audio at 8 kHz of any length, which can be gone through again and again.</summary>
internal sealed class Sound
{
    /// <summary>With a filter's margins, a block is still no large object to the collector.</summary>
    public const int BlockSamples = 16_384;

    private const int UsualKeptSeconds = 180;

    private long? _length;

    /// <param name="blocks">All of <see cref="BlockSamples"/> but the last. Nobody may change them.</param>
    /// <param name="keptSeconds">Up to this length it stays in memory.</param>
    private Sound(IEnumerable<float[]> blocks, int keptSeconds) =>
        Blocks = new Replay<float[]>(blocks, keptSeconds * AudioFile.RateHz / BlockSamples);

    public IEnumerable<float[]> Blocks { get; }

    public long Length => _length ??= Blocks.Sum(block => (long)block.Length);

    public static Sound Of(float[] samples) => Of(samples.Chunk(BlockSamples), samples.Length);

    /// <summary>Of blocks that are made as they are needed, and have so many samples in all.</summary>
    public static Sound Of(IEnumerable<float[]> blocks, long length) =>
        new(blocks, length <= UsualKeptSeconds * AudioFile.RateHz ? UsualKeptSeconds : 0) { _length = length };

    /// <param name="ended">Gets the file after the first pass through it, for its length and warnings.</param>
    public static Sound Read(
        string path, AudioOptions options, Action<AudioFile> ended, int keptSeconds = UsualKeptSeconds)
    {
        Action<AudioFile>? firstEnded = ended;
        return new(InBlocks(Pieces(), BlockSamples), keptSeconds);

        IEnumerable<ReadOnlyMemory<float>> Pieces()
        {
            using AudioFile file = AudioFile.Open(path, options);
            while (file.Read().ToArray() is { Length: > 0 } piece)
            {
                options.Interrupted.ThrowIfCancellationRequested();
                yield return piece;
            }

            Interlocked.Exchange(ref firstEnded, null)?.Invoke(file);
        }
    }

    /// <summary>Cuts pieces of any size into new blocks of one size, but for the last.</summary>
    public static IEnumerable<float[]> InBlocks(IEnumerable<ReadOnlyMemory<float>> pieces, int blockSamples)
    {
        float[] block = new float[blockSamples];
        int filled = 0;
        foreach (ReadOnlyMemory<float> piece in pieces)
        {
            for (int at = 0, taken; at < piece.Length; at += taken)
            {
                taken = Math.Min(piece.Length - at, blockSamples - filled);
                piece.Slice(at, taken).CopyTo(block.AsMemory(filled));
                if ((filled += taken) == blockSamples)
                {
                    yield return block;
                    (block, filled) = (new float[blockSamples], 0);
                }
            }
        }

        if (filled > 0)
        {
            yield return block[..filled];
        }
    }

    /// <summary>Plays it round and round from sample <paramref name="start"/>.</summary>
    public Sound Looped(long start, long length)
    {
        ArgumentOutOfRangeException.ThrowIfZero(Length);
        return Of(InBlocks(Pieces(), BlockSamples), length);

        IEnumerable<ReadOnlyMemory<float>> Pieces()
        {
            for (long skip = start % Length, left = length; left > 0;)
            {
                foreach (float[] block in Blocks.TakeWhile(_ => left > 0))
                {
                    int from = (int)Math.Min(skip, block.Length), count = (int)Math.Min(left, block.Length - from);
                    (skip, left) = (skip - from, left - count);
                    yield return block.AsMemory(from, count);
                }
            }
        }
    }

    public float[] ToArray()
    {
        float[] samples = Length <= Array.MaxLength
            ? new float[Length]
            : throw new InvalidDataException("a recording is too long to be held in memory; split it");
        foreach ((int index, float[] block) in Blocks.Index())
        {
            block.CopyTo(samples, index * BlockSamples);
        }

        return samples;
    }
}
