using System.CommandLine;
using System.Diagnostics;
using NanoPitch.Cli.Demo;
using NanoPitch.Cli.Eval;
using NanoPitch.Cli.Listen;
using NanoPitch.Cli.Monitor;
using NanoPitch.Cli.Simulate;
using NanoPitch.Cli.Talker;
using NanoPitch.Cli.Track;

namespace NanoPitch.Cli;

internal static class Program
{
    /// <summary>Runs one command line. Whatever a command throws becomes one line on standard error.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            ParseResult parsed = CreateCommands(arguments, terminal).Parse(
                arguments.Length > 0 ? arguments : ["--help"],
                // A file's name may begin with @.
                new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                throw new UsageException(parsed.UnmatchedTokens.Count > 0
                    ? $"unknown command or option '{parsed.UnmatchedTokens[0]}'; see --help"
                    : parsed.Errors[0].Message);
            }

            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception exception) when (terminal.Interrupted.IsCancellationRequested
            && (exception is OperationCanceledException or InvalidDataException
            || StandardOutput.MeansClosedPipe(exception)))
        {
            // An interruption can also cut a header short, or end the reader first.
            return ExitCode.Interrupted;
        }
        catch (Exception exception) when (StandardOutput.MeansClosedPipe(exception))
        {
            return ExitCode.Success;
        }
        catch (Exception exception)
        {
            terminal.Report(Explain(exception));
            return exception is UsageException ? ExitCode.Usage : ExitCode.Failure;
        }
    }

    private static string Explain(Exception exception) => exception.GetBaseException() switch
    {
        // Our own library's failure is explained where it is loaded.
        DllNotFoundException cause when exception is not DllNotFoundException { InnerException: not null } =>
            $"a native library for plots, FLAC, MP3 or microphones is missing from {AppContext.BaseDirectory} "
            + $"or cannot be loaded; pack or publish nanoPitch on this computer ({cause.Message.Split(". ")[0]})",
        OutOfMemoryException =>
            "there is not enough memory; scenes holds whole recordings, so split the longest ones",
        _ => exception.Message,
    };

    private static RootCommand CreateCommands(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Speech pitch and voicing, computed by the nanoPitch firmware's own code.")
        {
            TrackCommand.Create(terminal),
        };

        // Scripts run track once a file, so it does not wait for the other commands to load.
        if (arguments is not ["track", ..])
        {
            AddOtherCommands(root, terminal);
        }

        return root;
    }

    private static void AddOtherCommands(RootCommand root, Terminal terminal)
    {
        root.Add(DemoCommand.Create(terminal));
        root.Add(ListenCommand.Create(terminal));
        root.Add(MeasureTalkerCommand.Create(terminal));
        root.Add(EvalCommand.Create(terminal));
        root.Add(ScenesCommand.Create(terminal));
        root.Add(SimulateCommand.Create(terminal));
        root.Add(MonitorCommand.Create(terminal));
        root.WithExamples("nanopitch demo", "nanopitch track speech.wav --plot speech.png", "nanopitch track --help");
    }

    private static int Main(string[] arguments)
    {
        using var interruption = new Interruption();
        using var input = new InterruptibleInput(Console.OpenStandardInput(), interruption.Token);
        return Run(arguments, new Terminal(input, StandardOutput.Open(), Console.Error)
        {
            OutputIsInteractive = !Console.IsOutputRedirected,
            ErrorIsInteractive = !Console.IsErrorRedirected,
            Interrupted = interruption.Token,
            WindowSize = () => Console.IsOutputRedirected ? (0, 0) : (Console.WindowWidth, Console.WindowHeight),
            TryReadKey = () =>
                !Console.IsInputRedirected && Console.KeyAvailable ? Console.ReadKey(intercept: true).KeyChar : null,
            OpenInBrowser = path => Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose(),
        });
    }
}
