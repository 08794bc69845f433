namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What a file's name says about audio that has no signature.</summary>
internal static class FileExtensions
{
    public static string Of(string name) => Path.GetExtension(name).ToLowerInvariant();

    public static bool MeansAudio(string extension) =>
        extension is ".wav" or ".wave" or ".rf64" or ".flac" or ".ogg" or ".oga" or ".opus" or ".mp3" or ".mp2"
            or ".aif" or ".aiff" or ".aifc" or ".au" or ".snd" or ".sph" or ".raw" or ".pcm" or ".aac" or ".m4a"
            or ".amr" or ".awb" or ".wav49" or ".mts" or ".m2ts" or ".mxf" or ".rm" or ".ra" or ".voc" or ".eac3"
            or ".dts" or ".mpc" or ".dss"
        || Uncompressed(extension) is not null || Compressed(extension) is not null
        || Undecodable(extension) is not null;

    /// <summary>Asterisk's .sln16 and its kin give the rate in kilohertz.</summary>
    public static (SampleEncoding Encoding, int RateHz)? Uncompressed(string extension) => extension switch
    {
        ".ul" or ".ulaw" or ".ulw" or ".mu" => (SampleEncoding.MuLaw, 8000),
        ".al" or ".alaw" or ".alw" => (SampleEncoding.ALaw, 8000),
        ".sln" or ".slin" => (SampleEncoding.Signed16, 8000),
        ".sln44" => (SampleEncoding.Signed16, 44_100),
        ".sln12" or ".sln16" or ".sln24" or ".sln32" or ".sln48" or ".sln96" or ".sln192" =>
            (SampleEncoding.Signed16, 1000 * int.Parse(extension[4..], null)),
        _ => null,
    };

    public static ForeignFormat? Compressed(string extension) => extension switch
    {
        ".gsm" => AudioFormats.Gsm,
        ".g722" or ".722" => new("G.722", "g722") { LeadInFrames = 22 },
        ".g723" => new("G.723.1", "g723_1"),
        ".g729" => new("G.729", "g729"),
        ".ac3" => new("AC-3", "ac3") { LeadInFrames = 256 },
        _ => null,
    };

    /// <summary>Codecs whose headerless files do not say enough about themselves to be decoded.</summary>
    public static string? Undecodable(string extension) => extension switch
    {
        ".vox" => "Dialogic ADPCM",
        ".ilbc" => "headerless iLBC",
        ".siren7" or ".siren14" => "G.722.1",
        _ => extension.StartsWith(".g726", StringComparison.Ordinal) ? "headerless G.726" : null,
    };
}
