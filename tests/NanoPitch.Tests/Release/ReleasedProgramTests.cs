using NanoPitch.Tests.Interop;

namespace NanoPitch.Tests.Release;

/// <summary>Programs written for a release still build and run, and deployed ones run on today's image.</summary>
public sealed class ReleasedProgramTests
{
    public static TheoryData<string> All => [.. Releases.All];

    public static TheoryData<string, string> Headers => Releases.EachWith("its own", "today's");

    public static TheoryData<string, string> Bindings => Releases.EachWith("core.cpp", "stm32_capture.cpp");

    [TheoryNeeding("cc")]
    [MemberData(nameof(Headers))]
    public void ACProgramRunsOnTodaysLibrary(string release, string header)
    {
        using TempFolder folder = new();
        string program = folder.PathOf("program"), library = AppContext.BaseDirectory;
        string include = header == "its own" ? Releases.PathOf(release, "include") : "native-interop/include";
        ExternalProgram.Run(
            "cc", $"-I{include}", $"tests/release/program-{release}.c", $"-L{library}", "-lnanopitch",
            $"-Wl,-rpath,{library}", "-o", program).Succeeded();

        Assert.Equal(12, ExternalProgram.Run(program).Succeeded().OutputLines.Length);
    }

    /// <summary>tests/packages/programs also compiles these for a board, against the public API alone.</summary>
    [Fact]
    public void ACSharpProgramReportsWhatItDidThen()
    {
        Assert.Equal(File.ReadAllText(Releases.PathOf("0.1.0", "UserProgram.txt")), FirstRelease.UserProgram.Run());
        Assert.Equal(File.ReadAllText(Releases.PathOf("1.0.1", "UserProgram.txt")), SecondRelease.UserProgram.Run());
    }

    /// <summary>PublicApiAnalyzers holds the code to these lists, but lets the lists themselves change.</summary>
    [Theory]
    [MemberData(nameof(All))]
    public void EveryPublicMemberIsStillThere(string release)
    {
        const string Removed = "*REMOVED*";
        string[] lines =
        [
            .. Directory.GetFiles(Repository.PathOf("firmware", "NanoPitch.Firmware"), "PublicAPI.*.txt")
                .SelectMany(File.ReadLines),
        ];
        IEnumerable<string> today = lines.Where(line => !lines.Contains(Removed + line));

        Assert.Empty(File.ReadLines(Releases.PathOf(release, "api.txt")).Except(today));
    }

    /// <summary>A deployed program carries its own NanoPitch.Native, and calls the image's table by position.</summary>
    [Theory]
    [MemberData(nameof(Bindings))]
    public void TheImageHoldsTheSameExterns(string release, string binding)
    {
        var table = InteropTable.Of(File.ReadAllText(Repository.PathOf("native-interop", "nanoclr", binding)));

        Assert.Equal(
            File.ReadAllText(Releases.PathOf(release, $"{table.Assembly}.txt")),
            $"{table.Version} {table.Checksum}\n{table.Methods}\n");
    }
}
