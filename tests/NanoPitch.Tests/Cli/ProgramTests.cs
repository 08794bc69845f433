namespace NanoPitch.Tests.Cli;

public class ProgramTests
{
    [Fact]
    public void VersionIsPrinted() => Assert.Matches(@"^\d+\.\d+\.\d+", Tool.Run("--version").Succeeded().Output);

    [Fact]
    public void AnUnknownCommandGetsOneLine() => Tool.Run("trakc", "a.wav").FailedWith("trakc");
}
