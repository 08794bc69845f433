using System.Diagnostics;
using NanoPitch.Desktop;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Cli;

/// <summary>Pipes and signals, which need a real process. The time-outs only stop a hang.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly byte[] Second = Pcm.ToInt16(Glide());

    // Under nohup, a child would inherit the deafness to SIGHUP.
    private static readonly string[] HeedSignals = OperatingSystem.IsLinux() ? ["--default-signal"] : [];

    // What arecord writes to a pipe.
    private static readonly byte[] EndlessHeader = Riff(Format(1, 1, 8000, 16), Chunk("data", [], 0x80000000));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task LiveRowsComeWhileTheInputIsOpenAndAClosedPipeEndsItQuietly()
    {
        using Process tool = await StartLive();
        tool.StandardOutput.Close();
        Send(tool, Second);
        await AssertEndsQuietly(tool, exitCode: 0);
    }

    [FactNeeding("sh")]
    public async Task CtrlCEndsLiveInputQuietlyAndStillPlots()
    {
        using Process tool = await StartLive("--plot", _folder.PathOf("a.png"));
        Signal(tool);
        await AssertEndsQuietly(tool, exitCode: 130);
        Assert.Equal([_folder.PathOf("a.png")], Directory.GetFiles(_folder.Path));
    }

    [TheoryNeeding("sh", "env")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task ASignalLeavesNoHalfWrittenResult(string signal)
    {
        // Ten hours of silence, which takes no room on most file systems.
        string input = _folder.Write("long.wav", EndlessHeader);
        using (FileStream file = File.OpenWrite(input))
        {
            file.SetLength(10 * 3600 * Second.Length);
        }

        string results = Directory.CreateDirectory(_folder.PathOf("out")).FullName;
        using Process tool = ExternalProgram.Start(
            "env", [.. HeedSignals, Tool.Executable, "track", input, "--out-dir", results]);
        Assert.True(SpinWait.SpinUntil(() => Directory.GetFiles(results).Length > 0, Patience));
        Signal(tool, signal);
        await AssertEndsQuietly(tool, exitCode: 130);
        Assert.Empty(Directory.GetFiles(results));
    }

    [FactNeeding("sh")]
    public void OutputToAFileKeepsItsPlaceAmongOtherOutput()
    {
        string input = _folder.Write("a.wav", Wav(Glide()));
        ExternalProgram.Run(
            "sh", "-c", "{ echo before; \"$0\" track \"$1\"; echo after; } > \"$2\"", Tool.Executable, input,
            _folder.PathOf("a.txt")).Succeeded();
        Assert.Equal($"before\n{Tool.Run("track", input).Output}after\n", File.ReadAllText(_folder.PathOf("a.txt")));
    }

    private static async Task<Process> StartLive(params string[] options)
    {
        Process tool = ExternalProgram.Start(Tool.Executable, ["track", "-", .. options]);
        Send(tool, [.. EndlessHeader, .. Second]);
        string? line;
        do
        {
            line = await tool.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            Assert.NotNull(line);
        }
        while (!line.StartsWith("0.950,", StringComparison.Ordinal));
        return tool;
    }

    private static void Send(Process tool, byte[] bytes) => tool.StandardInput.BaseStream.Write(bytes);

    // SIGTERM takes the same path as SIGINT, which a shell's background jobs ignore.
    private static void Signal(Process tool, string signal = "TERM") =>
        ExternalProgram.Run("sh", "-c", $"kill -{signal} {tool.Id}").Succeeded();

    private static async Task AssertEndsQuietly(Process tool, int exitCode)
    {
        await tool.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal(("", exitCode), (await tool.StandardError.ReadToEndAsync(), tool.ExitCode));
    }
}
