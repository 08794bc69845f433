using System.Runtime.InteropServices;
using NanoPitch.Boards;
using NanoPitch.Desktop;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>A microphone on the bus: it drives one slot, and a pull-down holds the other at zero.</summary>
public sealed class I2sMicrophone
{
    private const int BitClocksPerSample = 64;
    private const int Sph0645LowestBitClockHz = 1_000_000;
    private const int Sph0645Offset = -(1 << 27);
    private const int Sph0645Bits = -1 << 14;
    private const int Inmp441Bits = -1 << 8;
    private const double QuietRms = 5.6e-5; // -85 dB

    /// <summary>A program that captures sooner than this is given its recording's first sample.</summary>
    private const long PromptStartTicks = 100 * TimeSpan.TicksPerMillisecond;

    private readonly Power _power;
    private readonly List<(double FromSeconds, double ToSeconds, int Level)> _outages = [];
    private readonly Random _hiss = new(1);
    private Resampler? _resampler;
    private int _rateHz;
    private int[] _block = [];
    private long _soundBeganTicks;
    private long _blockStart;
    private int _blockLength;
    private int _lastWord;
    private bool _audioHasEnded;

    internal I2sMicrophone(Power power) => _power = power;

    /// <summary>How long all that it has been given to hear lasts, and so when the next sound will begin.</summary>
    public double Seconds => Recording.Seconds;

    /// <summary>The part that is wired up; null for the one that the program expects.</summary>
    public MicrophoneModel? Model { get; set; }

    /// <summary>0 is the left slot, as with the L/R pin grounded.</summary>
    public int Slot
    {
        get;
        set => field = value is 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>How far the bus clock is off, in parts per million.</summary>
    public int ClockErrorPpm { get; set; }

    /// <summary>Whether the board is capturing.</summary>
    public bool IsClocked { get; private set; }

    internal Recording Recording { get; } = new();

    /// <summary>How many of the samples captured last lay beyond the end of the audio, or more.</summary>
    internal long SamplesPastEnd { get; private set; }

    private MicrophoneModel Fitted =>
        Model ?? (_rateHz == SampleTracker.RateHz ? MicrophoneModel.Inmp441 : MicrophoneModel.Sph0645);

    /// <summary>Adds a WAV file to what it hears.</summary>
    public void Play(string path, double gainDb = 0)
    {
        (float[] samples, int rateHz) = WavFile.Read(path);
        float gain = (float)Math.Pow(10, gainDb / 20);
        Play(Array.ConvertAll(samples, sample => gain * sample), rateHz);
    }

    /// <summary>
    /// Adds mono samples whose full scale is 1. At 8 kHz they are not copied, so leave them as they are.
    /// </summary>
    public void Play(float[] samples, int sampleRateHz = SampleTracker.RateHz)
    {
        ArgumentNullException.ThrowIfNull(samples);
        SampleTracker.CheckFinite(samples);
        Recording.Add(sampleRateHz == SampleTracker.RateHz
            ? samples
            : SampleTracker.ResamplerFrom(sampleRateHz).Process(samples, isLast: true).ToArray());
    }

    /// <summary>Adds a microphone's own faint hiss. Digital silence would pass for a dead one.</summary>
    public void PlayQuiet(double seconds)
    {
        var samples = new float[VirtualClock.TicksIn(seconds) * SampleTracker.RateHz / TimeSpan.TicksPerSecond];
        foreach (ref float sample in samples.AsSpan())
        {
            sample = (float)(Math.Sqrt(12) * QuietRms * (_hiss.NextDouble() - 0.5));
        }

        Recording.Add(samples);
    }

    /// <summary>Leaves the data line stuck at 0 or at 1 for a time.</summary>
    public void Unplug(double fromSeconds, double toSeconds, bool stuckHigh = false) =>
        _outages.Add((fromSeconds, toSeconds, stuckHigh ? -1 : 0));

    /// <summary>The first rate that the program asks for holds.</summary>
    internal void SetRate(int rateHz)
    {
        if (_resampler is null)
        {
            (_rateHz, _resampler) = (rateHz, new Resampler(SampleTracker.RateHz, rateHz));
        }
    }

    /// <summary>The sound begins at power-on, and goes on while the clock is stopped.</summary>
    internal void StartClock(int rateHz, long ticks)
    {
        SetRate(rateHz);
        if (IsClocked || rateHz != _rateHz)
        {
            throw new InvalidOperationException($"The bus is in use, or is not run at {_rateHz} Hz.");
        }

        IsClocked = true;
        _soundBeganTicks = _block.Length == 0 && ticks < PromptStartTicks ? ticks : _soundBeganTicks;
    }

    internal void StopClock() => IsClocked = false;

    /// <summary>Lets the sound up to this time go by, and returns whether it has ended.</summary>
    internal bool EndsUnheard(long ticks)
    {
        WordAt(SamplesBy(ticks));
        return _audioHasEnded;
    }

    /// <summary>When the bus has clocked in this many samples.</summary>
    internal long TicksAfter(long samples) => _soundBeganTicks + TicksOf(samples);

    internal long TicksOf(long samples) => (long)Math.Ceiling(samples * TicksPerSample());

    internal long SamplesBy(long ticks) => (long)((ticks - _soundBeganTicks + 0.001) / TicksPerSample());

    /// <summary>Writes pairs of 32-bit slots from a sample on. Captures must not go back in time.</summary>
    internal void Capture(long firstSample, Span<byte> frames)
    {
        Span<int> slots = MemoryMarshal.Cast<byte, int>(frames);
        bool isAsleep = Fitted == MicrophoneModel.Sph0645 && _rateHz * BitClocksPerSample < Sph0645LowestBitClockHz;
        slots.Clear();
        for (int i = 0; i < slots.Length / 2; i++)
        {
            int word = WordAt(firstSample + i);
            slots[(2 * i) + Slot] = isAsleep ? 0 : word;
        }

        foreach ((double fromSeconds, double toSeconds, int level) in _outages)
        {
            int from = (int)Math.Clamp((fromSeconds * _rateHz) - firstSample, 0, slots.Length / 2);
            int to = (int)Math.Clamp((toSeconds * _rateHz) - firstSample, 0, slots.Length / 2);
            slots[(2 * from)..(2 * to)].Fill(level);
        }

        SamplesPastEnd = Math.Max(0, firstSample + (slots.Length / 2) - (_blockStart + _blockLength));
    }

    private double TicksPerSample() => TimeSpan.TicksPerSecond / (_rateHz * (1 + (ClockErrorPpm / 1e6)));

    private int WordAt(long sample)
    {
        while (sample >= _blockStart + _blockLength && !_audioHasEnded)
        {
            LoadBlock();
        }

        if (sample < _blockStart + _blockLength)
        {
            int level = _block[sample - _blockStart];
            _lastWord = Fitted == MicrophoneModel.Sph0645
                ? int.CreateSaturating((long)level + Sph0645Offset) & Sph0645Bits
                : level & Inmp441Bits;
        }

        return _lastWord;
    }

    private ReadOnlySpan<float> ReadRecording()
    {
        try
        {
            return Recording.Read();
        }
        catch (Exception failure)
        {
            _power.Cut(failure);
            return [];
        }
    }

    private void LoadBlock()
    {
        ReadOnlySpan<float> audio = ReadRecording();
        _audioHasEnded = audio.IsEmpty;
        audio = _resampler!.Process(audio, _audioHasEnded);
        if (audio.Length > _block.Length)
        {
            _block = new int[2 * audio.Length];
        }

        _blockStart += _blockLength;
        _blockLength = audio.Length;
        Pcm.ToInt32Slots(audio, MemoryMarshal.AsBytes(_block.AsSpan(0, audio.Length)));
    }
}
