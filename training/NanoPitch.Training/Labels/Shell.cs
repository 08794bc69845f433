using System.Diagnostics;

namespace NanoPitch.Training.Labels;

internal static class Shell
{
    /// <summary>What a program prints. Its complaints go straight to standard error, and a failure throws.</summary>
    public static byte[] Output(string program, params string[] arguments)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        using MemoryStream output = new();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.ToArray()
            : throw new InvalidOperationException($"{program} ended with exit code {process.ExitCode}");
    }
}
