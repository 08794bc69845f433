using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Stm32.Native;

/// <summary>Stands in for the externs of boards/stm32f4/NanoPitch.Stm32.Native.</summary>
internal static class I2sCapture
{
    public static void Start(int sampleRateHz)
    {
        Hardware hardware = Hardware.Current;
        hardware.ThrowIfFaulty(Faults.MicrophoneOpen);
        hardware.Microphone.StartClock(sampleRateHz, hardware.Clock.Ticks);
        hardware.Stm32Ring = new CaptureRing(hardware.Microphone, hardware.Clock);
    }

    public static void Stop()
    {
        Hardware.Current.Microphone.StopClock();
        Hardware.Current.Stm32Ring = null;
    }

    public static int Read(byte[] buffer, int offset, int count)
    {
        Hardware.Current.ThrowIfFaulty(Faults.MicrophoneRead);
        return Hardware.Current.Stm32Ring!.Read(buffer.AsSpan(offset, count));
    }

    public static int TakeLostFrames() => Hardware.Current.Stm32Ring!.TakeLostSamples();
}
