using NanoPitch.Training.Network;

namespace NanoPitch.Tests.Training;

public class WeightsFileTests
{
    [Fact]
    public void TheShippedWeightsReadBackToTheSameSource() => Assert.All(Shape.All, shape =>
    {
        string source = SourceOf(shape);
        string again = WeightsFile.Format(WeightsFile.Parse(source, shape), "");

        // The second line names the options.
        Assert.Equal(source.Split('\n')[2..], again.Split('\n')[2..]);
    });

    [Fact]
    public void WeightsOfOtherSizesAreRefused() => Assert.Contains(
        "other sizes",
        Assert.Throws<InvalidDataException>(() => WeightsFile.Parse(SourceOf(Shape.All[0]), Shape.All[1])).Message,
        StringComparison.Ordinal);

    private static string SourceOf(Shape shape) => File
        .ReadAllText(Path.Combine(Repository.Root, NetworkTraining.WeightsFolder, WeightsFile.NameOf(shape)))
        .ReplaceLineEndings("\n");
}
