using NanoPitch.Cli;

namespace NanoPitch.Tests.Support;

/// <summary>Runs the nanopitch tool in this process.</summary>
internal static class Tool
{
    /// <summary>
    /// The built executable, for tests that need a process. The copy beside the tests cannot find Skia.
    /// </summary>
    public static string Executable { get; } = Repository.PathOf(
        "simulator",
        "NanoPitch.Cli",
        Path.GetRelativePath(Repository.PathOf("tests", "NanoPitch.Tests"), AppContext.BaseDirectory),
        OperatingSystem.IsWindows() ? "nanopitch.exe" : "nanopitch");

    public static RunResult Run(params string[] arguments) => Run(Stream.Null, arguments);

    public static RunResult Run(Stream input, params string[] arguments) => Run(input, onTerminal: false, arguments);

    /// <summary>Runs the executable with these NAME=value settings in its environment.</summary>
    public static RunResult RunAsProcess(string[] settings, params string[] arguments) =>
        ExternalProgram.Run("env", [.. settings, Executable, .. arguments]);

    /// <summary>Runs as if standard output and standard error were a terminal.</summary>
    public static RunResult RunOnTerminal(params string[] arguments) => Run(Stream.Null, onTerminal: true, arguments);

    private static RunResult Run(Stream input, bool onTerminal, string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(input, output, TextWriter.Synchronized(error))
        {
            OutputIsInteractive = onTerminal,
            ErrorIsInteractive = onTerminal,
        };
        int exitCode = Program.Run(arguments, terminal);
        return new RunResult(exitCode, output.ToArray(), error.ToString());
    }
}
