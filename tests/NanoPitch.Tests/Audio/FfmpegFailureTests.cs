using System.Diagnostics;
using System.Globalization;
using NanoPitch.Simulator.Audio.Decoding;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>An ffmpeg that dies or hangs, played by a script. The time-outs only stop a hang.</summary>
public sealed class FfmpegFailureTests : IDisposable
{
    private const string GiveAudio =
        "echo '[info]   Stream #0:0 -> #0:0' >&2; cat \"$(dirname \"$0\")/decoded.wav\"; ";

    private const string HangInAChild = "sleep 600 & echo $! > \"$(dirname \"$0\")/pid\"; wait";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("sh")]
    [InlineData("kill -KILL $$", "exit code 137")]
    [InlineData("exit 255", "exit code 255")]
    [InlineData("echo '[fatal] Out of memory' >&2; exit 1", "Out of memory")]
    public void APartialTrackNeverReplacesAWholeOne(string ending, string cause)
    {
        string older = _folder.Write("out/call.f0.csv", "older");
        RunResult result = ExternalProgram.Run("env", Track(GiveAudio + ending, "--out-dir", _folder.PathOf("out")));

        Assert.Equal(1, result.FailedWith(cause).ExitCode);
        Assert.Equal("older", File.ReadAllText(Assert.Single(Directory.GetFiles(Path.GetDirectoryName(older)!))));
    }

    [FactNeeding("sh", "ps")]
    public void AnInterruptionEndsTheWaitAndAllThatAWrapperStarted()
    {
        using Process tool =
            ExternalProgram.Start("env", Track(GiveAudio + HangInAChild, "--out-dir", _folder.PathOf("out")));
        int child = AwaitChild();
        ExternalProgram.Run("sh", "-c", $"kill -TERM {tool.Id}").Succeeded();

        Assert.True(tool.WaitForExit(Patience));
        Assert.Equal(130, tool.ExitCode);
        Assert.False(File.Exists(_folder.PathOf("out", "call.f0.csv")));
        AssertEnds(child);
    }

    [FactNeeding("sh", "ps")]
    public void AProgramThatDoesNothingIsEndedWithItsChildren()
    {
        int child;
        using (var hung = new ChildProcess("sh", ["-c", HangInAChild, _folder.PathOf("ffmpeg")], () => [], _ => { })
        {
            Patience = TimeSpan.Zero,
        })
        {
            child = AwaitChild();
            Assert.Contains("did nothing", Assert.Throws<InvalidDataException>(() => hung.ReadByte()).Message);
        }

        AssertEnds(child);
    }

    // One that nobody has reaped yet shows as Z.
    private static void AssertEnds(int id) => Assert.True(SpinWait.SpinUntil(
        () => ExternalProgram.Run("ps", "-o", "stat=", "-p", $"{id}").Output.Trim() is "" or ['Z', ..], Patience));

    private int AwaitChild()
    {
        string path = _folder.PathOf("pid");
        Assert.True(SpinWait.SpinUntil(() => File.Exists(path) && File.ReadAllText(path).EndsWith('\n'), Patience));
        return int.Parse(File.ReadAllText(path), CultureInfo.InvariantCulture);
    }

    /// <summary>The arguments for <c>env</c>.</summary>
    private string[] Track(string script, params string[] options)
    {
        _folder.Write("decoded.wav", Riff(Format(1, 1, 8000, 16), Chunk("data", new byte[16_000], uint.MaxValue)));
        ExternalProgram.Run("sh", "-c", "printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$0\"; chmod +x \"$0\"",
            _folder.PathOf("ffmpeg"), script).Succeeded();
        return
        [
            $"PATH={_folder.Path}:{Environment.GetEnvironmentVariable("PATH")}",
            Tool.Executable, "track", _folder.Write("call.gsm", new byte[330]), .. options,
        ];
    }
}
