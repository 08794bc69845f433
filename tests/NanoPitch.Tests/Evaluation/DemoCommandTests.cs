using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NanoPitch.Tests.Evaluation;

public partial class DemoCommandTests
{
    [Fact]
    public void TheDemoNeedsNothingAndTracksWell()
    {
        RunResult demo = Tool.Run("demo").Succeeded();
        Assert.InRange(Gpe(demo), 0, 10);
        Assert.InRange(demo.Output.Count(mark => mark == '*'), 20, 71);
        Assert.Equal(demo.Output, Tool.Run("demo").Output);
    }

    [Fact]
    public void ItsErrorIsWhatEvalFindsInTheFilesThatItSaves()
    {
        using TempFolder folder = new();
        RunResult demo = Tool.Run(
            "demo", "--voice", "fast-glides", "--noise", "babble", "--snr", "-5", "--save", folder.PathOf("a.wav"),
            "--plot", folder.PathOf("a.svg"));
        JsonNode result = JsonNode.Parse(
            Tool.Run("eval", folder.PathOf("a.wav"), "--format", "json").Succeeded().Output)!["results"]![0]!;
        Assert.InRange(Gpe(demo.Succeeded()), 10, 100);
        Assert.Equal((double)result["gpe"]!, Gpe(demo), 0.051);
        Assert.Contains("babble noise at -5 dB", File.ReadAllText(folder.PathOf("a.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--voice must be one of man, woman", "--voice", "robot")]
    [InlineData("--seconds must be a number from 1", "--seconds", "0")]
    [InlineData("must end in .wav", "--save", "a.mp3")]
    [InlineData("must end in .png or .svg", "--plot", "a.gif")]
    public void ABadOptionGetsOneLine(string cause, params string[] options) =>
        Tool.Run(["demo", .. options]).FailedWith(cause);

    private static double Gpe(RunResult demo) =>
        double.Parse(GpeLine().Match(demo.Output).Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\(GPE\) +([\d.]+) %")]
    private static partial Regex GpeLine();
}
