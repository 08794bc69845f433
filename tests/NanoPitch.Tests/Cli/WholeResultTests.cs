using NanoPitch.Cli;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Cli;

/// <summary>No output destroys an input, each is whole or absent, and the exit code says which.</summary>
public sealed class WholeResultTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public WholeResultTests()
    {
        _folder.Write("real/a.wav", Wav(Glide()));
        _folder.Write("real/a.ref.csv", "0,0\n0.5,150\n0.99,0\n");
        Tool.Run(Arguments("simulate @real/a.wav --mode audio --uart @real/a.bin")).Succeeded();
    }

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("ln")]
    [InlineData("simulate @soft.wav --uart @real/a.wav")]
    [InlineData("simulate @real/a.wav --ble @linked/a.wav")]
    [InlineData("simulate @hard.wav --uart @real/a.wav")]
    [InlineData("simulate @real/a.wav --uart @real/new.bin --ble @linked/new.bin")]
    [InlineData("monitor --input @linked/a.bin --record @real/a.bin")]
    [InlineData("monitor --input @hard.bin --record @real/a.bin")]
    [InlineData("track @picture.wav --plot @real/b.png")]
    [InlineData("track @track.wav --out-dir @real")]
    [InlineData("track @real/a.wav @track.wav --out-dir @linked")]
    [InlineData("eval @real/a.wav --noise @linked/mic-clean_a.wav --save-audio @real")]
    public void AnOutputIsNeverAnotherNameForAnInput(string command)
    {
        foreach (string name in (string[])["b.png", "track.f0.csv", "mic-clean_a.wav"])
        {
            _folder.Write($"real/{name}", Wav(Glide()));
        }

        Shell("ln -s real linked; ln -s real/a.wav soft.wav; ln real/a.wav hard.wav; ln real/a.bin hard.bin; "
            + "ln -s real/b.png picture.wav; ln -s real/track.f0.csv track.wav").Succeeded();
        string[] before = Contents();

        Assert.Equal(ExitCode.Usage, Tool.Run(Arguments(command)).FailedWith("must be different files").ExitCode);
        Assert.Equal(before, Contents());
    }

    [TheoryNeeding("sh")]
    [InlineData("monitor --input - --record real/a.bin < real/a.bin")]
    [InlineData("track real/a.wav >> real/a.wav")]
    public void NorIsARedirection(string command)
    {
        string[] before = Contents();
        Shell($"\"$0\" {command}").FailedWith("must be different files");

        Assert.Equal(before, Contents());
    }

    [Fact]
    public void ASecondRecorderIsRefusedButAReaderIsNot()
    {
        using var first = new WavWriter(_folder.PathOf("live.wav"));
        string[] second = Arguments("monitor --input @real/a.bin --record @live.wav");
        Tool.Run(second).FailedWith("live.wav: another program is recording");
        first.Write(Pcm.ToInt16(Glide()));
        Tool.Run(second).FailedWith("live.wav: another program is recording");

        Assert.Equal(Glide(), AudioFile.ReadAll(_folder.PathOf("live.wav")));
    }

    [Theory]
    [InlineData("track @real/a.wav --plot @out.png", "out.png")]
    [InlineData("monitor --input @real/a.bin --record @out.wav", "out.wav")]
    [InlineData("simulate @real/a.wav --uart - --ble @out.bin", "out.bin")]
    [InlineData("demo --seconds 1 --save @out.wav", "out.wav")]
    [InlineData("eval @real/a.wav --noise @real/a.wav --plot @out.png", "out.png")]
    public void AFileIsFinishedThoughNobodyReadsStandardOutput(string command, string result)
    {
        Tool.Run(Arguments(command)).Succeeded();
        byte[] whole = File.ReadAllBytes(_folder.PathOf(result));
        File.Delete(_folder.PathOf(result));
        var terminal = new Terminal(Stream.Null, new ClosedPipe(), TextWriter.Null);

        Assert.Equal(ExitCode.Success, Program.Run(Arguments(command), terminal));
        Assert.Equal(whole, File.ReadAllBytes(_folder.PathOf(result)));
    }

    // A limit on the size of files stands in for a full disk. The runtime's own double mapping would run into it.
    [TheoryNeeding("sh")]
    [InlineData("track real/a.wav --plot real/older.svg", "older.svg")]
    [InlineData("track real/a.wav --out-dir real", "a.f0.csv")]
    [InlineData("demo --seconds 1 --save real/older.wav", "older.wav")]
    public void WithoutRoomTheErrorNamesTheResultAndAnOlderOneStays(string command, string result)
    {
        _folder.Write($"real/{result}", "older");
        string[] before = Contents();
        RunResult run = Shell($"trap '' XFSZ; ulimit -f 1; DOTNET_EnableWriteXorExecute=0 \"$0\" {command}");

        Assert.Equal(ExitCode.Failure, run.FailedWith($"nanopitch: real/{result}: it has grown too large").ExitCode);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void ControlCharactersInNamesAndCellsDoNotReachTheTerminal()
    {
        string name = OperatingSystem.IsWindows() ? "\u009B2J" : "\e]0;x\a\u009B2J\u202E";
        string audio = _folder.Write($"odd/{name}/{name}.wav", Wav(Glide()));
        string reference = _folder.Write($"odd/{name}/{name}.ref.csv", "0,0\n0.5,150\n0.99,0\n");
        string capture = _folder.Write($"{name}.bin", File.ReadAllBytes(_folder.PathOf("real/a.bin")));
        RunResult[] runs =
        [
            Tool.RunOnTerminal("track", audio).Succeeded(),
            Tool.Run("eval", _folder.PathOf("odd"), "--by-folder", "--reliability", "--noise", audio).Succeeded(),
            Tool.Run("eval", reference, "--tracks", _folder.Write("t.csv", $"0,0\n1,x{name}\n")).FailedWith("line 2"),
            Tool.Run("monitor", "--input", capture, "--format", "live").Succeeded(),
            Tool.Run("track", audio, $"--{name}").FailedWith("unknown"),
        ];

        Assert.All(runs.Select(run => run.Output + run.Error), text =>
        {
            Assert.Contains("?2J", text, StringComparison.Ordinal);
            Assert.DoesNotContain(text, letter => letter is '\e' or '\a' or '\u009B' or '\u202E');
        });
    }

    /// <summary>An @ stands for the folder.</summary>
    private string[] Arguments(string command) =>
        Array.ConvertAll(command.Split(' '), word => word is ['@', .. var name] ? _folder.PathOf(name) : word);

    private RunResult Shell(string script) =>
        ExternalProgram.Run("sh", "-c", $"cd \"$1\"; {script}", Tool.Executable, _folder.Path);

    private string[] Contents() =>
    [
        .. Directory.GetFiles(_folder.PathOf("real")).Order()
            .Select(path => $"{path} {Convert.ToBase64String(File.ReadAllBytes(path))}"),
    ];

    private sealed class ClosedPipe : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("Broken pipe", 32);
    }
}
