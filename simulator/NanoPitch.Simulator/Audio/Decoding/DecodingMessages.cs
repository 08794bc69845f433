namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>The wording that all formats share.</summary>
internal static class DecodingMessages
{
    public static InvalidDataException Unsupported(string codec) =>
        new($"{codec} is not supported; convert it to PCM WAV or FLAC");

    public static string NoSuchTrack(int track, int tracks) => $"there is no audio track {track}; it has {tracks}";

    public static string AnotherRecording(long framesRead, int rateHz) =>
        $"another recording follows at {(double)framesRead / rateHz:0.00} s, and was not read";

    public static string CutShort(long frames, long? promisedFrames, int rateHz) =>
        $"the audio is cut short or damaged; read {(double)frames / rateHz:0.00} s"
        + (promisedFrames > frames ? $" of {(double)promisedFrames / rateHz:0.00} s" : "");
}
