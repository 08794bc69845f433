using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Audio.Decoding;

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

    /// <summary>At the end of the first pass, it refuses audio that cannot belong to the reference.</summary>
    public static Sound Open(
        Recording recording, StreamedReference? reference, AudioOptions options, Action<string> warn)
    {
        string path = PathOf(recording);
        return Sound.Read(path, OptionsFor(path, options), file => Check(file, recording, reference, warn));
    }

    /// <summary>The same, all in memory.</summary>
    public static float[] ReadAll(Recording recording, StreamedReference? reference, Action<string> warn)
    {
        string path = PathOf(recording);
        using AudioFile file = AudioFile.Open(path, OptionsFor(path, new()));
        float[] samples = file.ReadToEnd();
        Check(file, recording, reference, warn);
        return samples;
    }

    private static string PathOf(Recording recording) => recording.AudioPath ?? throw new FileNotFoundException(
        $"{recording.ReferencePath}: there is no audio file named {recording.Name} to go with it");

    private static AudioOptions OptionsFor(string path, AudioOptions options) =>
        Path.GetExtension(path).ToUpperInvariant() is (".PES" or ".SIG") and var extension
            ? new(RateHz: CorpusRateHz, Encoding: new(SampleKind.Signed, 2, BigEndian: extension == ".SIG"))
            {
                Interrupted = options.Interrupted,
            }
            : options;

    private static void Check(AudioFile file, Recording recording, StreamedReference? reference, Action<string> warn)
    {
        file.Warnings.ToList().ForEach(warn);
        if (reference is null)
        {
            return;
        }

        (double audioSeconds, double referenceSeconds) = (file.SecondsRead, reference.EndSeconds);
        string lengths = FormattableString.Invariant(
            $"{recording.ReferencePath} ends at {referenceSeconds:0.##} s, its audio at {audioSeconds:0.##} s");
        if (referenceSeconds > 2 * audioSeconds + 1)
        {
            throw new InvalidDataException($"{lengths}; they must belong together, and times must be in seconds");
        }

        if (reference.TailStepSeconds is null && Math.Abs(referenceSeconds - audioSeconds) > 0.2 + 0.05 * audioSeconds)
        {
            warn(lengths);
        }
    }
}
