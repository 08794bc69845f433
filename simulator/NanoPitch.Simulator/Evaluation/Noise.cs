using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>A noise recording at 8 kHz.</summary>
internal sealed class Noise(string name, Sound sound)
{
    /// <summary>It is held once for all cores, and is slow to read again for each recording.</summary>
    private const int KeptSeconds = 1800;

    public Noise(string name, float[] samples)
        : this(name, Sound.Of(samples))
    {
    }

    public string Name => name;

    public Sound Sound => sound;

    /// <summary>All of it in memory.</summary>
    public float[] Samples => field ??= sound.ToArray();

    public static Noise Read(string path) => Read(path, warn: _ => { }, CancellationToken.None);

    public static Noise Read(string path, Action<string> warn, CancellationToken interrupted)
    {
        AudioOptions options = new() { Interrupted = interrupted };
        var sound = Sound.Read(path, options, file => file.Warnings.ToList().ForEach(warn), KeptSeconds);
        float? first = null;
        bool varies = false;
        foreach (float[] block in sound.Blocks)
        {
            varies |= block.AsSpan().ContainsAnyExcept(first ??= block[0]);
        }

        return varies
            ? new(FileIndex.NameOf(path), sound)
            : throw new InvalidDataException($"{path}: the noise is silent, so no SNR can be set with it");
    }
}
