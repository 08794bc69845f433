using NAudio.Wave;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Audio;

/// <summary>Writes 16-bit mono WAV. The header is kept current, so a recording survives being killed.</summary>
internal sealed class WavWriter : IDisposable
{
    private const int BlockSamples = 1 << 15;

    private readonly WaveFileWriter _writer;

    public WavWriter(string path, int rateHz = AudioFile.RateHz)
    {
        try
        {
            _writer = new WaveFileWriter(
                File.Open(path, FileMode.Create, FileAccess.Write, FileShare.Read), new WaveFormat(rateHz, 16, 1));
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }
    }

    public static void Write(string path, ReadOnlySpan<float> samples, int rateHz = AudioFile.RateHz)
    {
        using var writer = new WavWriter(path, rateHz);
        for (int at = 0; at < samples.Length; at += BlockSamples)
        {
            writer.Write(Pcm.ToInt16(samples.Slice(at, Math.Min(BlockSamples, samples.Length - at))));
        }
    }

    /// <summary>Appends little-endian 16-bit samples.</summary>
    public void Write(ReadOnlySpan<byte> pcm)
    {
        _writer.Write(pcm);
        _writer.Flush();
    }

    public void Dispose() => _writer.Dispose();
}
