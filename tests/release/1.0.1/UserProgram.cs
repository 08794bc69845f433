using NanoPitch;

namespace SecondRelease
{
    /// <summary>A user's firmware, written for what 1.0.1 added to the public API.</summary>
    internal static class UserProgram
    {
        public static string Run() =>
            $"near talker by default: {new PitchSettings().NearTalker}\n"
            + $"low delay: {FirstRelease.UserProgram.Track(new PitchSettings { Options = PitchOptions.LowDelay })}\n"
            + $"near talker: {FirstRelease.UserProgram.Track(new PitchSettings { NearTalker = true })}\n";
    }
}
