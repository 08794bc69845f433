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

    public static float[] Read(string path, AudioOptions options, Action<string> warn) => AudioFile.ReadAll(
        path,
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PES" => new(RateHz: CorpusRateHz, Encoding: new(SampleKind.Signed, 2)),
            ".SIG" => new(RateHz: CorpusRateHz, Encoding: new(SampleKind.Signed, 2, BigEndian: true)),
            _ => options,
        },
        warn);
}
