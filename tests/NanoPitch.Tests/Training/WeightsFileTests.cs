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
    public void RoundedWeightsAreWrittenExactlyAndLieWithinHalfAStep() => Assert.All(Shape.All, shape =>
    {
        (Weights exact, Weights rounded) = (Weights.Random(shape, new(1)), new(shape));
        exact.RoundInto(rounded);
        Weights read = WeightsFile.Parse(WeightsFile.Format(rounded, ""), shape);
        Assert.Equal(
            rounded.Matrices.SelectMany(matrix => matrix.All.ToArray()),
            read.Matrices.SelectMany(matrix => matrix.All.ToArray()));
        Assert.All(exact.StrandsOf(exact.Memory), strand =>
        {
            int[] places = [.. Enumerable.Range(0, strand.Count).Select(n => strand[n])];
            float step = places.Max(at => Math.Abs(exact.Memory.All[at])) / 127 + 1 / Definition.WeightScale;
            Assert.All(places, at => Assert.Equal(exact.Memory.All[at], rounded.Memory.All[at], step / 2));
        });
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
