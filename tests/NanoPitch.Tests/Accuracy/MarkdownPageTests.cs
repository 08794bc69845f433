using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Tests.Accuracy;

public class MarkdownPageTests
{
    private static readonly TextTable Table = new(1, ["name", "figure"], [["a", "1.0"]]);

    [Fact]
    public void OnlyTheNamedTableIsRewritten() => Assert.Equal(
        "x\n<!-- table: a -->\n| name | figure |\n| --- | ---: |\n| a | 1.0 |\n<!-- end -->\n"
            + "<!-- table: b -->\nold\n<!-- end -->",
        MarkdownPage.WithTable(
            "x\n<!-- table: a -->\nold\n<!-- end -->\n<!-- table: b -->\nold\n<!-- end -->", "a", Table));

    [Fact]
    public void AMissingMarkerIsAnError() =>
        Assert.Throws<InvalidDataException>(() => MarkdownPage.WithTable("<!-- table: a -->", "a", Table));
}
