namespace NanoPitch.Simulator.Synthesis;

/// <summary>Sound at 8 kHz with the pitch that made it.</summary>
/// <param name="Samples">The sound; full scale is 1.</param>
/// <param name="PitchHz">
/// The pitch at sample <c>80 i</c>: 0 where unvoiced, NaN where the voice is too faint to call either way.
/// </param>
internal sealed record LabelledAudio(float[] Samples, float[] PitchHz)
{
    /// <summary>Plays the parts one after another.</summary>
    public static LabelledAudio Join(params LabelledAudio[] parts) =>
        new([.. parts.SelectMany(part => part.Samples)], [.. parts.SelectMany(part => part.PitchHz)]);

    public static LabelledAudio Silence(double seconds) =>
        new(new float[Signal.Hops(seconds) * Signal.HopSamples], new float[Signal.Hops(seconds)]);
}
