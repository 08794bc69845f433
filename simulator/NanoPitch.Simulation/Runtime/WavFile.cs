using NAudio.Wave;

namespace NanoPitch.Simulation.Runtime;

internal static class WavFile
{
    /// <summary>The mean of its channels.</summary>
    public static (float[] Samples, int RateHz) Read(string path)
    {
        using FileStream file = System.IO.File.OpenRead(path);
        try
        {
            using WaveFileReader reader = new(file);
            List<float> samples = [];
            while (reader.ReadNextSampleFrame() is { } channels)
            {
                samples.Add(channels.Sum() / channels.Length);
            }

            return samples.Count > 0
                ? ([.. samples], reader.WaveFormat.SampleRate)
                : throw new FormatException("It has no samples");
        }
        catch (Exception cause)
            when (cause is FormatException or InvalidOperationException or InvalidDataException or EndOfStreamException)
        {
            throw new InvalidDataException(
                $"{path} must be a WAV file of 16-, 24- or 32-bit PCM or of floats. {cause.Message}.", cause);
        }
    }
}
