using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NanoPitch.Cli;

internal static class HelpExamples
{
    /// <summary>Ends the command's --help with example command lines.</summary>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        foreach (HelpOption inherited in command.Options.OfType<HelpOption>().ToList())
        {
            command.Options.Remove(inherited);
        }

        command.Options.Add(new HelpOption { Recursive = false, Action = new HelpWithExamples(examples) });
        return command;
    }

    private sealed class HelpWithExamples(string[] examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = new HelpAction().Invoke(parseResult);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in examples)
            {
                output.WriteLine($"  {example}");
            }

            return exitCode;
        }
    }
}
