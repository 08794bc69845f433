using System.CommandLine;
using NanoPitch.Cli.Options;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Talker;

/// <summary><c>nanopitch measure-talker</c>: the value for <c>--talker-level</c>.</summary>
internal static class MeasureTalkerCommand
{
    private const int FewestVoicedFrames = PitchTracker.HopsPerSecond;

    public static Command Create(Terminal terminal)
    {
        var input =
            new Argument<string>("file") { Description = "A few seconds of the wearer, or - for standard input" };
        var command =
            new Command("measure-talker", "Print a headset wearer's mean level, for --talker-level.") { input };
        var audioOptions = new InputOptions(command, terminal);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(input);
            new FileClaims().Read(path).WriteStandardOutput();
            using AudioFile audio = terminal.OpenAudio(path, audioOptions.Read(parsed));
            double levelDb = Measure(audio, terminal.Interrupted);
            foreach (string warning in audio.Warnings)
            {
                terminal.Warn(warning);
            }

            terminal.Out.WriteLine(FormattableString.Invariant($"{levelDb:0.0}"));
            return ExitCode.Success;
        });
        return command.WithExamples(
            "nanopitch measure-talker wearer.wav", "nanopitch track shift.wav --talker-level -28.5");
    }

    private static double Measure(AudioFile audio, CancellationToken interrupted)
    {
        (double sumDb, long frames) = (0, 0);
        var tracker = new AudioTracker(new TrackerChoice(), _ => { })
        {
            FrameMade = frame =>
            {
                if (frame is { IsVoiced: true, HasSignal: true })
                {
                    sumDb += frame.LevelDb;
                    frames++;
                }
            },
        };
        for (ReadOnlySpan<float> samples; !(samples = audio.Read()).IsEmpty;)
        {
            interrupted.ThrowIfCancellationRequested();
            tracker.Write(samples);
        }

        tracker.Finish();
        return frames >= FewestVoicedFrames ? sumDb / frames : throw new InvalidDataException(
            $"the recording has only {frames * PitchTracker.HopMilliseconds} ms of voice; "
            + "give a few seconds of the wearer's speech");
    }
}
