using nanoFramework.Hardware.Esp32;
using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;

// Stands in for nanoFramework.System.Device.I2s on an ESP32.
namespace System.Device.I2s;

[Flags]
internal enum I2sMode
{
    Master = 1,
    Rx = 8,
    Pdm = 64,
}

internal enum I2sBitsPerSample
{
    Bit16 = 16,
    Bit32 = 32,
}

internal enum I2sChannelFormat
{
    RightLeft,
}

internal enum I2sCommunicationFormat
{
    I2S = 1,
}

internal sealed class I2sConnectionSettings(int busId)
{
    public int BusId => busId;

    public I2sMode Mode { get; set; } = I2sMode.Pdm;

    public I2sBitsPerSample BitsPerSample { get; set; } = I2sBitsPerSample.Bit16;

    public I2sChannelFormat ChannelFormat { get; set; }

    public I2sCommunicationFormat CommunicationFormat { get; set; }

    public int SampleRate { get; set; } = 44_100;

    public int BufferSize { get; set; } = 10_000;
}

/// <summary>
/// The DMA completes 256 samples at a time into a queue one shorter than its number of buffers, and drops the oldest
/// when that is full. A read has no time-out, lets no other thread run, and gives the left slot first.
/// </summary>
internal sealed class I2sDevice
{
    private const int BlockSamples = 256;
    private const int FrameBytes = 8;
    private const long CopyTicksPerSample = 12;
    private const int HeapBlocksPerRead = 4;

    private readonly Hardware _hardware = Hardware.Current;
    private readonly int _queuedBlocks;
    private readonly bool _isWired;
    private readonly long _firstSample;
    private long _nextSample;
    private int _flashWrites = Hardware.Current.Flash.Writes;

    public I2sDevice(I2sConnectionSettings settings)
    {
        _queuedBlocks = (settings.BufferSize / (BlockSamples * FrameBytes)) - 1;
        if (settings.BusId != 1 || _queuedBlocks < 1 || settings.BitsPerSample != I2sBitsPerSample.Bit32)
        {
            throw new ArgumentException("The stand-in has bus 1 only, at 32 bits, with two DMA buffers or more.");
        }

        DeviceFunction[] pins = [DeviceFunction.I2S1_BCK, DeviceFunction.I2S1_WS, DeviceFunction.I2S1_MDATA_IN];
        _isWired = settings.Mode == (I2sMode.Master | I2sMode.Rx) && pins.All(_hardware.PinFunctions.ContainsValue);
        _hardware.ThrowIfFaulty(Faults.MicrophoneOpen);
        _hardware.Microphone.StartClock(settings.SampleRate, _hardware.Clock.Ticks);
        _firstSample = _hardware.Microphone.SamplesBy(_hardware.Clock.Ticks);
    }

    public void Dispose() => _hardware.Microphone.StopClock();

    public void Read(SpanByte buffer)
    {
        I2sMicrophone microphone = _hardware.Microphone;
        VirtualClock clock = _hardware.Clock;
        _hardware.ThrowIfFaulty(Faults.MicrophoneRead);
        _hardware.Heap.Allocate(HeapBlocksPerRead);
        if (_flashWrites != _hardware.Flash.Writes)
        {
            // With interrupts held off, the blocks that completed never reached the queue.
            _flashWrites = _hardware.Flash.Writes;
            _nextSample = (microphone.SamplesBy(clock.Ticks) - _firstSample) / BlockSamples * BlockSamples;
        }

        for (Span<byte> rest = buffer.Bytes; rest.Length >= FrameBytes;)
        {
            if (_nextSample % BlockSamples == 0)
            {
                long oldestQueued = ((microphone.SamplesBy(clock.Ticks) - _firstSample) / BlockSamples) - _queuedBlocks;
                _nextSample = Math.Max(_nextSample, oldestQueued * BlockSamples);
                clock.WaitUntil(microphone.TicksAfter(_firstSample + _nextSample + BlockSamples));
            }

            int samples = Math.Min(rest.Length / FrameBytes, BlockSamples - (int)(_nextSample % BlockSamples));
            microphone.Capture(_firstSample + _nextSample, rest[..(samples * FrameBytes)]);
            clock.WaitUntil(clock.Ticks + (samples * CopyTicksPerSample));
            _nextSample += samples;
            rest = rest[(samples * FrameBytes)..];
        }

        if (!_isWired)
        {
            buffer.Bytes.Clear();
        }

        _hardware.Scheduler.EndQuantumIfDue();
    }
}
