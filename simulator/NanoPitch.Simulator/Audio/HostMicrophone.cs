using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using SoundFlow.Abstracts.Devices;
using SoundFlow.Backends.MiniAudio;
using SoundFlow.Backends.MiniAudio.Devices;
using SoundFlow.Backends.MiniAudio.Enums;
using SoundFlow.Enums;
using SoundFlow.Structs;

namespace NanoPitch.Simulator.Audio;

/// <summary>This computer's sound inputs, by miniaudio. One of them is read as 8 kHz mono.</summary>
internal sealed class HostMicrophone : IDisposable
{
    /// <summary>What nearly every device runs at. miniaudio's own resampler would alias on the way to 8 kHz.</summary>
    private const int CaptureRateHz = 48_000;
    private const int BlockMilliseconds = 10;
    private const int MostWaitingBlocks = 60_000 / BlockMilliseconds;

    // miniaudio's numbers for WASAPI, WinMM, Core Audio, PulseAudio and ALSA. SoundFlow's names are each one off. Its
    // default list would end in a device that gives silence for ever.
    private static readonly int[] Backends = [0, 2, 3, 7, 8];

    private readonly BlockingCollection<(float[] Samples, long LostBefore)> _blocks = new(MostWaitingBlocks);
    private readonly Resampler _resampler = new(CaptureRateHz, AudioFile.RateHz);
    private readonly MiniAudioEngine _engine;
    private AudioCaptureDevice? _device;
    private long _lostSamples;

    /// <exception cref="IOException">There is no sound input.</exception>
    public HostMicrophone()
    {
        SilenceAlsa();
        try
        {
            _engine = new MiniAudioEngine(Backends.Select(number => (MiniAudioBackend)number));
        }
        catch (InvalidOperationException cause)
        {
            throw new IOException("no microphone was found: no sound system answers", cause);
        }

        // ALSA lists its null device on a computer with no sound card.
        Devices = [.. _engine.CaptureDevices.Select(device => (device.Name, device.IsDefault))];
        if (Devices.All(device => device.Name.StartsWith("Discard all samples", StringComparison.Ordinal)))
        {
            Dispose();
            throw new IOException("no microphone was found; connect one, and check that this user may record sound");
        }
    }

    public (string Name, bool IsDefault)[] Devices { get; }

    /// <param name="index">In <see cref="Devices"/>; null for the system's default.</param>
    public void Start(int? index)
    {
        try
        {
            _device = _engine.InitializeCaptureDevice(
                index is int chosen ? _engine.CaptureDevices[chosen] : null,
                new AudioFormat { Format = SampleFormat.F32, Channels = 1, SampleRate = CaptureRateHz },
                new MiniAudioDeviceConfig { PeriodSizeInMilliseconds = BlockMilliseconds });
            _device.OnAudioProcessed += (samples, _) => _lostSamples =
                _blocks.TryAdd((samples.ToArray(), _lostSamples)) ? 0 : _lostSamples + samples.Length;
            _device.Start();
        }
        catch (InvalidOperationException cause)
        {
            throw new IOException($"{(index is int i ? Devices[i].Name : "the microphone")} cannot be opened: "
                + cause.Message.Split("Result: ")[^1] switch
                {
                    "AccessDenied" => "permission is denied; allow this program to use the microphone",
                    "Busy" or "AlreadyInUse" => "another program is using it",
                    var other => $"check that it is connected, and that this program may use it ({other})",
                });
        }
    }

    /// <summary>The next samples, valid until the next call; none if they have not come in that time.</summary>
    /// <param name="lostSamples">How many were dropped before them, because nobody read for a minute.</param>
    public ReadOnlySpan<float> Read(TimeSpan patience, out int lostSamples)
    {
        bool hasCome = _blocks.TryTake(out (float[] Samples, long LostBefore) block, patience);
        lostSamples = int.CreateSaturating(block.LostBefore * AudioFile.RateHz / CaptureRateHz);
        return hasCome ? _resampler.Process(block.Samples, false) : [];
    }

    public void Dispose()
    {
        _device?.Dispose();
        _engine.Dispose();
        _blocks.Dispose();
    }

    /// <summary>With no sound card, ALSA would print a page of complaints.</summary>
    private static unsafe void SilenceAlsa()
    {
        if (OperatingSystem.IsLinux() && NativeLibrary.TryLoad("libasound.so.2", out nint alsa)
            && NativeLibrary.TryGetExport(alsa, "snd_lib_error_set_handler", out nint setHandler))
        {
            _ = ((delegate* unmanaged<delegate* unmanaged<void>, int>)setHandler)(&Ignore);
        }
    }

    [UnmanagedCallersOnly]
    private static void Ignore()
    {
    }
}
