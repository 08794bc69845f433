using NanoPitch.Desktop;
using NanoPitch.Simulator.Files;
using NAudio.Utils;
using NAudio.Wave;

namespace NanoPitch.Simulator.Audio;

/// <summary>Records 16-bit mono WAV. The header is kept current, so a recording survives being killed.</summary>
internal sealed class WavWriter(string path, int rateHz = AudioFile.RateHz) : IDisposable
{
    private const int BlockSamples = 1 << 15;

    private readonly LiveFile _file = new(path);
    private WaveFileWriter? _writer;

    /// <summary>Writes a file that appears whole or not at all.</summary>
    public static void Write(string path, ReadOnlySpan<float> samples, int rateHz = AudioFile.RateHz) =>
        Write(path, samples.ToArray().Chunk(BlockSamples), rateHz);

    /// <inheritdoc cref="Write(string, ReadOnlySpan{float}, int)"/>
    public static void Write(string path, IEnumerable<float[]> blocks, int rateHz = AudioFile.RateHz)
    {
        using var file = new AtomicFile(path);
        using (WaveFileWriter writer = Begin(file.Stream, rateHz))
        {
            foreach (float[] block in blocks)
            {
                writer.Write(Pcm.ToInt16(block));
            }
        }

        file.Commit();
    }

    /// <summary>Appends little-endian 16-bit samples.</summary>
    public void Write(ReadOnlySpan<byte> pcm)
    {
        _writer ??= Begin(_file.Begin(), rateHz);
        _writer.Write(pcm);
        _writer.Flush();
    }

    public void Dispose()
    {
        using (_file)
        {
            _writer?.Dispose();
        }
    }

    private static WaveFileWriter Begin(Stream stream, int rateHz) =>
        new(new IgnoreDisposeStream(stream), new WaveFormat(rateHz, 16, 1));
}
