using System.Collections.Concurrent;
using System.Diagnostics;
using NanoPitch.Desktop;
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

    /// <summary>PulseAudio keeps so many while this program cannot run, and that adds no delay.</summary>
    private const int PulseAudioBlocks = 5000 / BlockMilliseconds;

    // miniaudio's own numbers, since SoundFlow's names for them are each one off.
    private const int Wasapi = 0, WinMm = 2, CoreAudio = 3, PulseAudio = 7, Alsa = 8;

    // The default list would end in a device that gives silence for ever.
    private static readonly int[] Backends = [Wasapi, WinMm, CoreAudio, PulseAudio, Alsa];

    private readonly BlockingCollection<(float[] Samples, double Seconds)> _blocks = new(MostWaitingBlocks);
    private readonly DropoutFinder _dropouts = new(CaptureRateHz);
    private readonly Resampler _resampler = new(CaptureRateHz, AudioFile.RateHz);
    private readonly MiniAudioEngine _engine;
    private readonly DeviceInfo[] _inputs;
    private AudioCaptureDevice? _device;

    /// <exception cref="IOException">There is no sound input.</exception>
    public HostMicrophone()
    {
        using var muted = new MutedStandardError();
        try
        {
            _engine = new MiniAudioEngine(Backends.Select(number => (MiniAudioBackend)number));
        }
        catch (InvalidOperationException cause)
        {
            throw new IOException("no microphone was found: no sound system answers", cause);
        }

        bool isAlsa = (int)_engine.ActiveBackend == Alsa;
        _inputs = [.. _engine.CaptureDevices.Where(device => !isAlsa || !IsAlsaFiller(device))];
        Devices = Array.ConvertAll(_inputs, device => (device.Name, device.IsDefault));
        if (_inputs is [] || (isAlsa && !HasSoundCard() && !_inputs.Any(device => device.IsDefault)))
        {
            Dispose();
            throw new IOException("no microphone was found; connect one, and check that this user may record sound");
        }
    }

    public (string Name, bool IsDefault)[] Devices { get; }

    /// <param name="index">In <see cref="Devices"/>; null for the system's default.</param>
    public void Start(int? index)
    {
        using var muted = new MutedStandardError();
        try
        {
            _device = _engine.InitializeCaptureDevice(
                index is int chosen ? _inputs[chosen] : null,
                new AudioFormat { Format = SampleFormat.F32, Channels = 1, SampleRate = CaptureRateHz },
                new MiniAudioDeviceConfig
                {
                    PeriodSizeInMilliseconds = BlockMilliseconds,
                    Periods = (int)_engine.ActiveBackend == PulseAudio ? PulseAudioBlocks : 0u,
                });
            var clock = Stopwatch.StartNew();
            _device.OnAudioProcessed += (samples, _) => _blocks.TryAdd((samples.ToArray(), clock.Elapsed.TotalSeconds));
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
    /// <param name="lostSamples">How many were dropped before them, by the sound system or by us.</param>
    public ReadOnlySpan<float> Read(TimeSpan patience, out int lostSamples)
    {
        (float[] Samples, long LostBefore) block;
        while (!_dropouts.TryTake(out block))
        {
            if (!_blocks.TryTake(out (float[] Samples, double Seconds) arrival, patience))
            {
                lostSamples = 0;
                return [];
            }

            _dropouts.Add(arrival.Samples, arrival.Seconds);
        }

        lostSamples = int.CreateSaturating(block.LostBefore * AudioFile.RateHz / CaptureRateHz);
        return _resampler.Process(block.Samples, false);
    }

    public void Dispose()
    {
        _device?.Dispose();
        _engine.Dispose();
        _blocks.Dispose();
    }

    /// <summary>ALSA lists its converters and its null device among the inputs.</summary>
    private static bool IsAlsaFiller(DeviceInfo device) => device.Name.Contains("Plugin", StringComparison.Ordinal)
        || device.Name.StartsWith("Discard all samples", StringComparison.Ordinal);

    private static bool HasSoundCard() =>
        Directory.Exists("/dev/snd") && Directory.GetFiles("/dev/snd", "pcm*c") is not [];
}
