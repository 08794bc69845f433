using System.Runtime.InteropServices;
using System.Text;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>
/// Calls aubio's library, since aubiopitch does not print the confidence that a fair voicing decision needs.
/// </summary>
internal static class Aubio
{
    private const string Library = "libaubio.so.5";
    private const uint Hop = Signal.HopSamples;

    // Its own gate, at -50 dB, would withhold the pitch of weak voiced frames.
    private const float NoSilenceGateDb = -200;

    /// <summary>Rows are timed at the middle of their window, and unvoiced where the pitch is out of range.</summary>
    public static TrackRow[] Track(float[] samples, string method, uint window, float tolerance)
    {
        nint tracker = New(Encoding.ASCII.GetBytes(method + '\0'), window, Hop, Signal.RateHz);
        if (SetTolerance(tracker, tolerance) != 0 || SetSilence(tracker, NoSilenceGateDb) != 0)
        {
            throw new InvalidOperationException($"aubio refuses the settings for {method}");
        }

        (nint input, nint output) = (NewVector(Hop), NewVector(1));
        TrackRow[] rows = new TrackRow[samples.Length / Hop];
        for (int hop = 0; hop < rows.Length; hop++)
        {
            Marshal.Copy(samples, hop * Signal.HopSamples, Data(input), Signal.HopSamples);
            Analyse(tracker, input, output);
            double hz = Sample(output, 0);
            double seconds = ((hop + 1) * Hop - window / 2.0) / Signal.RateHz;
            rows[hop] = new(seconds, hz, Confidence(tracker), hz is >= Voices.LowestHz and <= Voices.HighestHz);
        }

        DeleteVector(input);
        DeleteVector(output);
        Delete(tracker);
        return rows;
    }

    [DllImport(Library, EntryPoint = "new_aubio_pitch")]
    private static extern nint New(byte[] method, uint window, uint hop, uint rateHz);

    [DllImport(Library, EntryPoint = "aubio_pitch_set_tolerance")]
    private static extern uint SetTolerance(nint tracker, float tolerance);

    [DllImport(Library, EntryPoint = "aubio_pitch_set_silence")]
    private static extern uint SetSilence(nint tracker, float levelDb);

    [DllImport(Library, EntryPoint = "aubio_pitch_do")]
    private static extern void Analyse(nint tracker, nint input, nint output);

    [DllImport(Library, EntryPoint = "aubio_pitch_get_confidence")]
    private static extern float Confidence(nint tracker);

    [DllImport(Library, EntryPoint = "del_aubio_pitch")]
    private static extern void Delete(nint tracker);

    [DllImport(Library, EntryPoint = "new_fvec")]
    private static extern nint NewVector(uint length);

    [DllImport(Library, EntryPoint = "fvec_get_data")]
    private static extern nint Data(nint vector);

    [DllImport(Library, EntryPoint = "fvec_get_sample")]
    private static extern float Sample(nint vector, uint position);

    [DllImport(Library, EntryPoint = "del_fvec")]
    private static extern void DeleteVector(nint vector);
}
