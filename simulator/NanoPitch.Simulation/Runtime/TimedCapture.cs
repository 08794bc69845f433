using NanoPitch.Boards;

namespace NanoPitch.Simulation.Runtime;

/// <summary>
/// A device's reads of a board's microphone: the analysis takes time, and they end with the recording.
/// </summary>
internal sealed class TimedCapture(Hardware hardware)
{
    /// <summary>An assumed processor load, so that a board has to catch up after a wait.</summary>
    private const int LoadPercent = 30;

    private int _samplesBeingAnalysed;
    private bool _hasEnded;

    public int Read(BoardMicrophone capture, out int lostSamples)
    {
        lostSamples = 0;
        I2sMicrophone microphone = hardware.Microphone;
        microphone.SetRate(capture.SampleRateHz);
        hardware.Clock.Work(microphone.TicksOf(_samplesBeingAnalysed) * LoadPercent / 100);
        if (hardware.Power.IsCut || (!microphone.IsClocked && microphone.EndsUnheard(hardware.Clock.Ticks)))
        {
            return End();
        }

        _samplesBeingAnalysed = 0;
        if ((hardware.Faults & Faults.Runtime) != 0)
        {
            hardware.Faults &= ~Faults.Runtime;
            throw new InsufficientMemoryException("Out of memory.");
        }

        int samples = capture.Read(out lostSamples) / BoardMicrophone.SampleFrameBytes;
        _samplesBeingAnalysed = (int)Math.Max(0, samples - microphone.SamplesPastEnd);
        return _samplesBeingAnalysed > 0 ? _samplesBeingAnalysed * BoardMicrophone.SampleFrameBytes : End();
    }

    /// <summary>A real microphone never ends, so a program may well run its device again, and again.</summary>
    private int End()
    {
        if (_hasEnded)
        {
            hardware.Power.SwitchOff();
        }

        _hasEnded = true;
        return 0;
    }
}
