using System.Runtime.InteropServices;
using NanoPitch.Boards;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A microphone on the bus: it drives one slot, and a pull-down holds the other at zero.</summary>
internal sealed class I2sMicrophone
{
    private const int BitClocksPerSample = 64;
    private const int Sph0645LowestBitClockHz = 1_000_000;
    private const int Sph0645Offset = -(1 << 27);
    private const int Sph0645Bits = -1 << 14;
    private const int Inmp441Bits = -1 << 8;

    private readonly MicrophoneModel _model;
    private readonly Func<ReadOnlySpan<float>> _readAudio;
    private readonly List<(double FromSeconds, double ToSeconds, int Level)> _outages = [];
    private readonly Resampler _resampler;
    private readonly int _rateHz;
    private int[] _block = [];
    private long _soundBeganTicks;
    private long _blockStart;
    private int _blockLength;
    private int _lastWord;
    private bool _audioHasEnded;

    /// <param name="readAudio">Gives the next 8 kHz samples, and none at the end.</param>
    public I2sMicrophone(MicrophoneModel model, int rateHz, Func<ReadOnlySpan<float>> readAudio)
    {
        _rateHz = rateHz;
        _resampler = new Resampler(AudioFile.RateHz, rateHz);
        _model = model;
        _readAudio = readAudio;
    }

    /// <summary>0 is the left slot, as with the L/R pin grounded.</summary>
    public int Slot { get; set; }

    /// <summary>How far the bus clock is off, in parts per million.</summary>
    public int ClockErrorPpm { get; set; }

    public bool IsClocked { get; private set; }

    /// <summary>How many of the samples captured last lay beyond the end of the audio, or more.</summary>
    public long SamplesPastEnd { get; private set; }

    /// <summary>Leaves the data line stuck at 0 or at 1 for a time.</summary>
    public void Unplug(double fromSeconds, double toSeconds, bool stuckHigh) =>
        _outages.Add((fromSeconds, toSeconds, stuckHigh ? -1 : 0));

    /// <summary>The sound begins with the first start, and goes on while the clock is stopped.</summary>
    public void StartClock(int rateHz, long ticks)
    {
        if (IsClocked || rateHz != _rateHz)
        {
            throw new InvalidOperationException($"The bus is in use, or is not run at {_rateHz} Hz.");
        }

        IsClocked = true;
        _soundBeganTicks = _block.Length == 0 ? ticks : _soundBeganTicks;
    }

    public void StopClock() => IsClocked = false;

    /// <summary>Lets the sound up to this time go by, and returns whether it has ended.</summary>
    public bool EndsUnheard(long ticks)
    {
        WordAt(SamplesBy(ticks));
        return _audioHasEnded;
    }

    /// <summary>When the bus has clocked in this many samples.</summary>
    public long TicksAfter(long samples) => _soundBeganTicks + TicksOf(samples);

    public long TicksOf(long samples) => (long)Math.Ceiling(samples * TicksPerSample());

    public long SamplesBy(long ticks) => (long)((ticks - _soundBeganTicks + 0.001) / TicksPerSample());

    /// <summary>Writes pairs of 32-bit slots from a sample on. Captures must not go back in time.</summary>
    public void Capture(long firstSample, Span<byte> frames)
    {
        Span<int> slots = MemoryMarshal.Cast<byte, int>(frames);
        bool isAsleep = _model == MicrophoneModel.Sph0645 && _rateHz * BitClocksPerSample < Sph0645LowestBitClockHz;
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
            _lastWord = _model == MicrophoneModel.Sph0645
                ? int.CreateSaturating((long)level + Sph0645Offset) & Sph0645Bits
                : level & Inmp441Bits;
        }

        return _lastWord;
    }

    private void LoadBlock()
    {
        ReadOnlySpan<float> audio = _readAudio();
        _audioHasEnded = audio.IsEmpty;
        audio = _resampler.Process(audio, _audioHasEnded);
        if (audio.Length > _block.Length)
        {
            _block = new int[2 * audio.Length];
        }

        _blockStart += _blockLength;
        _blockLength = audio.Length;
        Pcm.ToInt32Slots(audio, MemoryMarshal.AsBytes(_block.AsSpan(0, audio.Length)));
    }
}
