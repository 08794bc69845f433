using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

internal static class TrackReport
{
    /// <summary>Tells of a finished input: its warnings always, its summary only to a person.</summary>
    public static void Write(Terminal terminal, AudioFile audio, TrackSummary summary)
    {
        foreach (string warning in audio.Warnings)
        {
            terminal.Warn(warning);
        }

        if (terminal.ErrorIsInteractive)
        {
            terminal.Tell($"{audio.Name}: {summary}");
        }
    }
}
