using System.Globalization;
using System.Runtime.InteropServices;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Labels;

/// <summary>SPTK's pitch program, which holds RAPT and SWIPE.</summary>
internal static class Sptk
{
    /// <summary>The pitch every 10 ms; 0 where unvoiced.</summary>
    public static float[] PitchHz(float[] samples, int floorHz, int ceilingHz, params string[] options)
    {
        string input = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(input, MemoryMarshal.AsBytes(Signal.Scale(samples, 32768).AsSpan()));
            byte[] output = Shell.Output(
                "sptk",
                [
                    "pitch", .. options, "-s", "8", "-p", "80", "-o", "1",
                    "-L", floorHz.ToString(CultureInfo.InvariantCulture),
                    "-H", ceilingHz.ToString(CultureInfo.InvariantCulture), input,
                ]);
            return MemoryMarshal.Cast<byte, float>(output).ToArray();
        }
        finally
        {
            File.Delete(input);
        }
    }
}
