using System.CommandLine;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Bench.Accuracy;

internal static class Program
{
    private const string PagePath = "docs/accuracy.md";

    private static readonly Option<string> Shared = new("--shared")
    {
        Description = "The folder that holds yardstick.py and corpus/",
        DefaultValueFactory = _ => "../shared",
    };

    private static readonly Option<string> Cache = new("--cache")
    {
        Description = "Where the rendered audio and the peers' tracks are kept between runs",
        DefaultValueFactory = _ => "artifacts/accuracy",
    };

    private static readonly Option<string> Costs = new("--costs")
    {
        Description = "A saved output of tests/bench/mcu --json, in place of running it",
    };

    private static int Main(string[] arguments)
    {
        RootCommand command = new($"Measures every method and peer, and rewrites the tables of {PagePath}.")
        {
            Shared, Cache, Costs,
        };
        command.SetAction(Run);
        try
        {
            return command.Parse(arguments).Invoke(new() { EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine($"accuracy: {failure.GetBaseException().Message}");
            return 1;
        }
    }

    private static void Run(ParseResult parsed)
    {
        if (!File.Exists(PagePath))
        {
            throw new FileNotFoundException($"no {PagePath} here; run this from the root of the checkout");
        }

        (string shared, string cache) = (parsed.GetRequiredValue(Shared), parsed.GetRequiredValue(Cache));
        Yardstick yardstick = new($"{shared}/yardstick.py", $"{shared}/corpus", $"{cache}/audio");
        Dictionary<string, TextTable> tables = Tables(Measurements.Take(yardstick, cache, () => CostsJson(parsed)));
        File.WriteAllText(PagePath, tables.Aggregate(
            File.ReadAllText(PagePath), (page, table) => MarkdownPage.WithTable(page, table.Key, table.Value)));
        Console.Write(tables["summary"]);
    }

    // Exit code 1 is a missed budget, which is still a figure to report.
    private static byte[] CostsJson(ParseResult parsed) => parsed.GetValue(Costs) is { } saved
        ? File.ReadAllBytes(saved)
        : Shell.Output(Path.GetFullPath("tests/bench/mcu"), ["--json"], worstExitCode: 1);

    private static Dictionary<string, TextTable> Tables(Measurements measured)
    {
        AccuracyTables accuracy = new(measured);
        ClaimTables claims = new(measured);
        return new()
        {
            ["summary"] = accuracy.Summary(),
            ["cost"] = accuracy.CostAndDelay(),
            ["gpe-by-noise"] = accuracy.ByNoise(Measure.Gpe),
            ["ffe-by-noise"] = accuracy.ByNoise(Measure.Ffe),
            ["measures"] = accuracy.EveryMeasure("all"),
            ["reliability"] = accuracy.FusedReliability(),
            ["peers"] = accuracy.PeerSettings(),
            ["ablations"] = accuracy.Ablations(),
            ["hosoda"] = claims.Hosoda(),
            ["loweimi"] = claims.Loweimi(),
            ["madhu-krini"] = claims.MadhuKrini(),
        };
    }
}
