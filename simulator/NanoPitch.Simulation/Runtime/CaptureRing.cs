using NanoPitch.Boards;

namespace NanoPitch.Simulation.Runtime;

/// <summary>The STM32's native ring buffer, which the DMA fills in bursts.</summary>
internal sealed class CaptureRing(I2sMicrophone microphone, VirtualClock clock)
{
    private const int RingSamples = 1024;
    private const int BurstSamples = 40;

    private readonly long _firstSample = microphone.SamplesBy(clock.Ticks);
    private long _samplesRead;

    private long SamplesWaiting =>
        ((microphone.SamplesBy(clock.Ticks) - _firstSample) / BurstSamples * BurstSamples) - _samplesRead;

    private bool HasOverflowed => SamplesWaiting > RingSamples;

    public int Read(Span<byte> buffer)
    {
        int samples =
            HasOverflowed ? 0 : (int)Math.Min(SamplesWaiting, buffer.Length / BoardMicrophone.SampleFrameBytes);
        if (samples > 0)
        {
            microphone.Capture(_firstSample + _samplesRead, buffer[..(samples * BoardMicrophone.SampleFrameBytes)]);
            _samplesRead += samples;
        }

        return samples * BoardMicrophone.SampleFrameBytes;
    }

    public int TakeLostSamples()
    {
        long lost = HasOverflowed ? SamplesWaiting : 0;
        _samplesRead += lost;
        return (int)lost;
    }
}
