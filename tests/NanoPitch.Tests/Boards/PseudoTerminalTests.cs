using System.Diagnostics;
using NanoPitch.Cli;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.Tests.Boards;

/// <summary><c>simulate</c> and <c>monitor</c> as two programs on the two ends of a line, in real time.</summary>
public sealed class PseudoTerminalTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private Process? _board;

    public void Dispose()
    {
        _board?.Kill();
        _board?.WaitForExit();
        _board?.Dispose();
        _folder.Dispose();
    }

    [LinuxFact]
    public void MonitorTakesOverABoardInTextModeSendsCommandsAndRecords()
    {
        string recording = _folder.PathOf("recording.wav");
        string port = StartBoard(repeats: 20, "--mode", "text");
        RunResult result = Tool.Run(
            "monitor", "--port", port, "--send", "range 80 450", "--record", recording, "--seconds", "0.5").Succeeded();

        Assert.Contains("80 to 450 Hz", result.Error, StringComparison.Ordinal);
        Assert.Equal(4000, AudioFile.ReadAll(recording).Length);
        Assert.True(result.OutputLines.Length > 25);

        RunResult refused = Tool.Run("monitor", "--port", port, "--send", "threshold 7");
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains(
            "refused 'threshold 7': threshold takes 0 to 1", refused.ErrorLines[^1], StringComparison.Ordinal);
    }

    [LinuxFact]
    public void MonitorGetsEveryFrameAndEndsWhenThePortCloses()
    {
        RunResult result = Tool.Run("monitor", "--port", StartBoard(repeats: 1, "--board", "stm32")).Succeeded();

        Assert.Equal(302, result.OutputLines.Length);
        Assert.Contains("closed", result.ErrorLines[^1], StringComparison.Ordinal);
    }

    [LinuxFact]
    public void ABoardThatGoesAwayInMidRecordingIsAFailureAndTheRecordingIsKept()
    {
        string recording = _folder.PathOf("recording.wav");
        RunResult result = Tool.Run("monitor", "--port", StartBoard(repeats: 2), "--record", recording);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("went away", result.ErrorLines[^1], StringComparison.Ordinal);
        Assert.NotEmpty(AudioFile.ReadAll(recording));
    }

    [LinuxFact]
    public void ARecordingGoesOnWhenTheBoardFallsBackToBinaryMode()
    {
        string recording = _folder.PathOf("recording.wav");
        string[] sends = [.. Enumerable.Repeat("--send=status", 4), "--send=mode binary"];
        Tool.Run("monitor", "--port", StartBoard(repeats: 20, sends), "--record", recording, "--seconds", "2")
            .Succeeded();

        Assert.InRange(AudioFile.ReadAll(recording).Length, 8000, 16_000);
    }

    [LinuxFact]
    public void TheTimeOfAPausedBoardRunsOutToo()
    {
        string port = StartBoard(repeats: 20);

        Assert.Contains(
            "is paused", Tool.Run("monitor", "--port", port, "--send", "pause", "--seconds", "0").Succeeded().Error);
        Assert.Empty(Tool.Run("monitor", "--port", port, "--seconds", "0.5").Succeeded().Output);
    }

    [LinuxFact]
    public void AScriptDoesNotWaitForEverOnASilentPort()
    {
        string[][] requests = [["--send", "status", "--seconds", "0"], ["--seconds", "1"]];
        Assert.All(requests, request =>
        {
            using var line = new PseudoTerminal();
            using var error = new StringWriter();
            var terminal = new Terminal(Stream.Null, Stream.Null, error) { Clock = new SecondAtEachLook() };

            Assert.Equal(1, Program.Run(["monitor", "--port", line.Name, .. request], terminal));
            Assert.Contains("gave up after 10 s: nothing arrives", error.ToString(), StringComparison.Ordinal);
        });
    }

    [LinuxFact]
    public void BytesFromBeforeThePortWasOpenedAreNotRead()
    {
        using var line = new PseudoTerminal();
        using var earlier =
            new FileStream(line.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        line.TryWrite("old"u8);
        Assert.Equal('o', earlier.ReadByte());
        using var port = new PortWire(line.Name, 460_800);
        line.TryWrite("new"u8);
        byte[] received = new byte[8];
        Assert.True(SpinWait.SpinUntil(() => port.Read(received) > 0, TimeSpan.FromSeconds(30)));

        Assert.Equal((byte)'n', received[0]);
    }

    [LinuxFact]
    public void APathThatIsNoPortIsRefused()
    {
        Tool.Run("monitor", "--port", _folder.PathOf("ttyNone")).FailedWith("no such port");
        Tool.Run("monitor", "--port", _folder.Write("capture.bin", "bytes")).FailedWith("not a serial port");
    }

    private string StartBoard(int repeats, params string[] options)
    {
        string speech = _folder.PathOf("speech.wav");
        WavWriter.Write(speech, [.. Enumerable.Repeat(Glide.Samples, repeats).SelectMany(samples => samples)]);
        _board = ExternalProgram.Start(Tool.Executable, ["simulate", speech, "--uart", "pty", .. options]);
        return _board.StandardError.ReadLine()!.Split(' ')[^1];
    }

    private sealed class SecondAtEachLook : TimeProvider
    {
        private long _seconds;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => _seconds++;
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() =>
            Skip = OperatingSystem.IsLinux() ? null : "simulate makes pseudo-terminals on Linux only.";
    }
}
