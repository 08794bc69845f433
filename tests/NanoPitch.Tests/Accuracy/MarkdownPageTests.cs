using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Tests.Accuracy;

public class MarkdownPageTests
{
    [Theory]
    [InlineData("")]
    [InlineData("| old |\r\n| --- |\r\n")]
    public void OnlyMarkedTablesAreRewritten(string old) => Assert.Equal(
        "x\n<!-- accuracy: a -->\n| name | figure |\n| --- | ---: |\n| a | 1.0 |\n<!-- end -->\n| other |\n",
        MarkdownPage.WithTables($"x\n<!-- accuracy: a -->\n{old}<!-- end -->\n| other |\n", Table));

    [Fact]
    public void AMissingEndMarkerIsAnErrorAndNotALossOfProse() => Assert.Throws<InvalidDataException>(() =>
        MarkdownPage.WithTables("<!-- accuracy: a -->\nProse.\n<!-- accuracy: b -->\n<!-- end -->", Table));

    private static TextTable Table(string name) => new(1, ["name", "figure"], [[name, "1.0"]]);
}
