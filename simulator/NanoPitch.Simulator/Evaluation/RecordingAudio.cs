using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Audio.Decoding;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Reads a recording at 8 kHz: any file that the tool tracks, or the headerless audio of Keele and FDA.
/// </summary>
internal static class RecordingAudio
{
    /// <summary>The sample rate of both Keele and FDA.</summary>
    public const int CorpusRateHz = 20000;

    public static bool LooksLikeAudio(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".PES" or ".SIG" || AudioFormats.LooksLikeAudio(path);

    public static float[] Read(string path, AudioOptions options, Action<string> warn) => AudioFile.ReadAll(
        path,
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PES" => new(RateHz: CorpusRateHz, Encoding: new(SampleKind.Signed, 2)),
            ".SIG" => new(RateHz: CorpusRateHz, Encoding: new(SampleKind.Signed, 2, BigEndian: true)),
            _ => options,
        },
        warn);

    /// <summary>Refuses audio that cannot belong to the reference.</summary>
    public static float[] Read(Recording recording, PitchReference reference, AudioOptions options, Action<string> warn)
    {
        string path = recording.AudioPath ?? throw new FileNotFoundException(
            $"{recording.ReferencePath}: there is no audio file named {recording.Name} to go with it");
        float[] speech = Read(path, options, warn);
        double audioSeconds = (double)speech.Length / Signal.RateHz;
        double referenceSeconds = reference.TimesSeconds[^1];
        string lengths = FormattableString.Invariant(
            $"{recording.ReferencePath} ends at {referenceSeconds:0.##} s, its audio at {audioSeconds:0.##} s");
        if (referenceSeconds > 2 * audioSeconds + 1)
        {
            throw new InvalidDataException($"{lengths}; they must belong together, and times must be in seconds");
        }

        if (!reference.UnvoicedAfterEnd && Math.Abs(referenceSeconds - audioSeconds) > 0.2 + 0.05 * audioSeconds)
        {
            warn(lengths);
        }

        return speech;
    }
}
