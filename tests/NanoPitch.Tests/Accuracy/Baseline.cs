using System.Text.Json;

namespace NanoPitch.Tests.Accuracy;

/// <summary>Today's figures, so that a change is seen even while it stays within what is promised.</summary>
internal static class Baseline
{
    private const string RecordCommand = "dotnet test -e NANOPITCH_RECORD=1 --filter AccuracyTests";
    private const double TolerancePoints = 0.1;

    private static readonly string FilePath =
        Repository.PathOf("tests", "NanoPitch.Tests", "Accuracy", "baseline.json");
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>For the tests of one collection, which run one at a time.</summary>
    public static void AssertHolds(string name, double figure)
    {
        var figures = new SortedDictionary<string, double>(
            JsonSerializer.Deserialize<Dictionary<string, double>>(File.ReadAllText(FilePath))!,
            StringComparer.Ordinal);
        if (Environment.GetEnvironmentVariable("NANOPITCH_RECORD") == "1")
        {
            figures[name] = Math.Round(figure, 2);
            File.WriteAllText(FilePath, JsonSerializer.Serialize(figures, Layout) + "\n");
        }

        double recorded = figures.GetValueOrDefault(name, double.NaN);
        Assert.True(
            Math.Abs(figure - recorded) <= TolerancePoints,
            $"{name} is {figure:0.00}, and was {recorded:0.00}. If that is meant, run: {RecordCommand}");
    }
}
