using System.Text;

namespace NanoPitch.Tests.Support;

/// <summary>What a program left behind.</summary>
internal sealed record RunResult(int ExitCode, byte[] OutputBytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);

    public string[] OutputLines => Lines(Output);

    public string[] ErrorLines => Lines(Error);

    /// <summary>Asserts an exit code of 0, showing all that was printed otherwise.</summary>
    public RunResult Succeeded()
    {
        if (ExitCode != 0)
        {
            Assert.Fail($"Exit code {ExitCode}\n{Error}\n{Output}");
        }

        return this;
    }

    /// <summary>
    /// Asserts a non-zero exit code and one line on standard error that holds <paramref name="cause"/>.
    /// </summary>
    public RunResult FailedWith(string cause)
    {
        Assert.NotEqual(0, ExitCode);
        Assert.Contains(cause, Assert.Single(ErrorLines), StringComparison.Ordinal);
        return this;
    }

    private static string[] Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
