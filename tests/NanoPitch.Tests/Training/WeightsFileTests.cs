using NanoPitch.Training;
using NanoPitch.Training.Network;
using NanoPitch.Training.Speech;

namespace NanoPitch.Tests.Training;

public class WeightsFileTests
{
    private static (WeightsFile File, Layer[] Layers)[] Models =>
    [
        .. Shape.All.Select(shape => (WeightsFile.Of(shape), new Weights(shape).Layers)),
        (WeightsFile.Speech, new SpeechWeights().Layers),
    ];

    [Fact]
    public void TheShippedWeightsReadBackToTheSameSource() => Assert.All(Models, model =>
    {
        string source = SourceOf(model.File);
        model.File.Parse(source, model.Layers);
        Assert.Equal(source, model.File.Format(model.Layers, OriginOf(model.File)));
    });

    [Fact]
    public void TheShippedWeightsAreOneRunOfTheRecipe() => Assert.All(Models, model =>
    {
        string[] origin = OriginOf(model.File);
        Assert.Equal(new Provenance("", "").Lines(Recipe.Seed, departures: "")[0], origin[0]);
        Assert.Matches("^Corpus: [0-9a-f]{64}$", origin[1]);
        Assert.Matches("^Labels: [0-9a-f]{64}$", origin[2]);
        Assert.Equal(OriginOf(WeightsFile.Speech), origin);
    });

    [FactNeeding(Needs.Corpus)]
    public void TheHeaderNamesThisCorpus() =>
        Assert.Equal($"Corpus: {Provenance.HashOfCorpus(Repository.Corpus)}", OriginOf(WeightsFile.Speech)[1]);

    [Fact]
    public void RoundedWeightsAreWrittenExactlyAndLieWithinHalfAStep() => Assert.All(Shape.All, shape =>
    {
        (Weights exact, Weights rounded, Weights read) = (Weights.Random(shape, new(1)), new(shape), new(shape));
        foreach ((Layer one, Layer other) in exact.Layers.Zip(rounded.Layers))
        {
            one.RoundInto(other);
        }

        WeightsFile.Of(shape).Parse(WeightsFile.Of(shape).Format(rounded.Layers, []), read.Layers);
        Assert.Equal(
            rounded.Matrices.SelectMany(matrix => matrix.All.ToArray()),
            read.Matrices.SelectMany(matrix => matrix.All.ToArray()));
        Assert.All(exact.Layers.Single(layer => layer.Matrix == exact.Memory).Strands, strand =>
        {
            int[] places = [.. Enumerable.Range(0, strand.Count).Select(n => strand[n])];
            float step = places.Max(at => Math.Abs(exact.Memory.All[at])) / 127 + 1 / Definition.WeightScale;
            Assert.All(places, at => Assert.Equal(exact.Memory.All[at], rounded.Memory.All[at], step / 2));
        });
    });

    [Fact]
    public void WeightsOfOtherSizesAreRefused() => Assert.Contains(
        "other sizes",
        Assert.Throws<InvalidDataException>(() => Models[0].File.Parse(SourceOf(Models[0].File), Models[1].Layers))
            .Message,
        StringComparison.Ordinal);

    private static string[] OriginOf(WeightsFile file) =>
        [.. SourceOf(file).Split('\n')[3..6].Select(line => line[3..])];

    private static string SourceOf(WeightsFile file) =>
        File.ReadAllText(Path.Combine(Repository.Root, WeightsFile.Folder, file.Name)).ReplaceLineEndings("\n");
}
