using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Tests.Firmware;

namespace NanoPitch.Tests.Device;

/// <summary>Plays a sound to a device that has no board around it, in reads of one size.</summary>
internal sealed class Playback(float[] sound, int samplesPerRead = 256) : IMicrophone
{
    private int _played;

    public byte[] Buffer { get; } = new byte[samplesPerRead * sizeof(short)];

    /// <summary>Called before each read, with the time of the audio so far.</summary>
    public Action<double>? BeforeRead { get; init; }

    public int Read(out int lostSamples)
    {
        BeforeRead?.Invoke(_played / 8000.0);
        int samples = Math.Min(samplesPerRead, sound.Length - _played);
        Pcm.ToInt16(sound.AsSpan(_played, samples)).CopyTo(Buffer, 0);
        _played += samples;
        lostSamples = 0;
        return samples * sizeof(short);
    }

    public FrameLog Into(PitchDevice device)
    {
        var log = new FrameLog();
        device.AddOutput(log);
        device.Run(this);
        device.RemoveOutput(log);
        return log;
    }
}
