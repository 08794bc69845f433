using System.CommandLine;
using System.Text;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Scenes;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Material;

namespace NanoPitch.Bench.Accuracy;

internal static class Program
{
    private const string PagePath = "docs/accuracy.md", ResultsPath = "tests/bench/accuracy/results.md";

    private static readonly Option<string> Recordings = new("--corpus")
    {
        Description = "The folder that holds dev/, noise/, everyday/, interference/ and vowels/",
        DefaultValueFactory = _ => CorpusFolder.Default,
    };

    private static readonly Option<string> CacheFolder = new("--cache")
    {
        Description = "Where the rendered audio and the figures are kept between runs",
        DefaultValueFactory = _ => "artifacts/accuracy",
    };

    private static readonly Option<string> Methods = new("--methods")
    {
        Description = "Measure only these again, separated by commas, and take the others from the cache",
    };

    private static int Main(string[] arguments)
    {
        RootCommand command = new($"Measures every method and peer, and rewrites the tables of {PagePath}.")
        {
            Methods, Recordings, CacheFolder,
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

        string[] changed = parsed.GetValue(Methods) is { } list
            ? [.. list.Split(',', StringSplitOptions.TrimEntries).Select(MethodNames.Parse).Select(MethodNames.Of)]
            : MethodNames.All;
        string cache = parsed.GetRequiredValue(CacheFolder);
        SceneMaterial material = new(parsed.GetRequiredValue(Recordings), Console.Error.WriteLine, forTalk: true);
        Yardstick yardstick = new(material, $"{cache}/audio");
        Lazy<Scenes> scenes = new(() => new(new SceneMaker(material).All, $"{cache}/audio"));
        Lazy<Scenes> talk = new(() => new(new TalkSceneMaker(material).All, $"{cache}/audio"));
        Measurements measured = new(yardstick, scenes, talk, new Cache($"{cache}/{yardstick.Fingerprint}"), changed);
        foreach (string path in ((string[])[PagePath, ResultsPath, "README.md"]).Where(File.Exists))
        {
            string page = MarkdownPage.WithTables(File.ReadAllText(path), name => Table(name, measured));
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(page));
        }

        Console.Write(Table("summary", measured));
    }

    private static TextTable Table(string name, Measurements measured)
    {
        AccuracyTables accuracy = new(measured);
        ClaimTables claims = new(measured);
        SceneTables scenes = new(measured);
        TalkTables talk = new(measured);
        return name switch
        {
            "headline" => scenes.Headline(),
            "scenes" => scenes.AllScenes(),
            "talk-headline" => talk.Headline(),
            "talk-switch" => talk.Switch(),
            "talk-pitch" => talk.Pitch(),
            "near-talker" => scenes.NearTalker(),
            "low-delay" => accuracy.LowDelay(),
            "summary" => accuracy.Summary(),
            "gpe-by-noise" => accuracy.ByNoise(Measure.Gpe),
            "ffe-by-noise" => accuracy.ByNoise(Measure.Ffe),
            "measures" => accuracy.OtherMeasures(),
            "reliability" => accuracy.FusedReliability(),
            "peers" => accuracy.PeerSettings(),
            "hosoda" => claims.Hosoda(),
            "ablations" => claims.Ablations(),
            "loweimi" => claims.Loweimi(),
            "madhu-krini" => claims.MadhuKrini(),
            _ => throw new InvalidDataException($"there is no table named '{name}'"),
        };
    }
}
