using Mono.Cecil;
using NanoPitch.Boards;
using NanoPitch.Tests.Firmware;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Interpreter;

/// <summary>The interpreter's budgets, in IL instructions a hop. The output has each run's figures.</summary>
public sealed class IlBudgetTests(ITestOutputHelper output)
{
    private const int MeanBudget = 600;
    private const int WindowBudget = 1500;

    private static readonly OutputMode[] Modes = Enum.GetValues<OutputMode>();

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void FusedWithAUartKeepsToItsMean(string board)
    {
        BoardRun.Counts counts = Count(new BoardRun(board));
        output.WriteLine("Of the mean: " + Describe(counts.MeanByMethod));
        Assert.InRange(counts.Mean, MeanBudget / 2, MeanBudget);
    }

    [Fact]
    public void AProgramsOutputsCostLittleBesidesTheirOwnWork() => Assert.InRange(
        Count(new BoardRun("stm32") { HasOutputs = true }).Mean - Count(new BoardRun("stm32")).Mean, 10, 120);

    [Fact]
    public void AnIntercomKeepsToTheWindowWithTheAudioOfItsTalks()
    {
        BoardRun.Counts counts = Count(new BoardRun("esp32") { HasTalkAudio = true, IsBusy = true });

        Assert.InRange(counts.Mean - Count(new BoardRun("esp32") { IsBusy = true }).Mean, 50, 200);
        Assert.InRange(counts.Worst, counts.Mean, WindowBudget);
    }

    /// <summary>Voicing and the links add up, so every kind of link is tried with the costliest voicing.</summary>
    [Fact]
    public void EveryConfigurationKeepsToItsWindow()
    {
        (BoardRun Run, BoardRun.Counts Counts)[] trackers =
        [
            .. from method in Enum.GetValues<PitchMethod>()
               from voicing in (VoicingMode[])[VoicingMode.Calibrated, VoicingMode.FiveStep]
               let run = new BoardRun("stm32") { Method = method, Voicing = voicing, IsBusy = true }
               select (run, Count(run)),
        ];
        BoardRun costliest = trackers.MaxBy(tracker => tracker.Counts.Mean).Run;
        IEnumerable<BoardRun> links =
            from tracker in (BoardRun[])[trackers[0].Run, costliest]
            from uart in Modes
            from board in (BoardRun[])
            [
                tracker,
                tracker with { Board = "esp32" },
                tracker with { Board = "esp32", BleMode = OutputMode.Binary },
                tracker with { Board = "esp32", BleMode = OutputMode.Text },
            ]
            select board with { UartMode = uart, Microphone = MicrophoneModel.Sph0645 };
        IEnumerable<BoardRun> oddities =
            from uart in Modes[..2]
            from ble in Modes[..2]
            let both = costliest with { Board = "esp32", UartMode = uart, BleMode = ble }
            from run in (BoardRun[])
                [both with { PhoneIsAway = true }, both with { BaudRate = 9600 }, both with { BaudRate = 115_200 }]
            select run;

        (BoardRun Run, BoardRun.Counts Counts)[] runs =
            [.. trackers, .. links.Concat(oddities).Select(run => (run, Count(run)))];

        // What falls into one window depends on when the commands come.
        BoardRun.Counts[] all =
        [
            .. runs.Select(result => result.Counts),
            .. from result in runs.OrderByDescending(result => result.Counts.Worst).Take(6)
               from step in Enumerable.Range(1, 5)
               select Count(result.Run with { FirstCommandSeconds = 0.2 + (0.13 * step) }),
        ];
        output.WriteLine("In the costliest window: " + Describe(all.MaxBy(counts => counts.Worst)!.WorstByMethod));
        Assert.All(all, counts => Assert.InRange(counts.Worst, counts.Mean, WindowBudget));
    }

    [Fact]
    public void TheCounterCountsALoopAsByHand() => Assert.Equal(
        [10, 10 + 11, 10 + (11 * 100)], ((int[])[0, 1, 100]).Select(count => CountingContext.Run(CountSum, count)));

    /// <summary>The counter runs the desktop's build, so that must have as many instructions as the board's.</summary>
    [Fact]
    public void TheDesktopsMainLoopIsAsLongAsTheBoards()
    {
        Dictionary<string, int> device = LoopLengths(DeviceAssemblies.PathOf("NanoPitch.Firmware"));
        Dictionary<string, int> desktop = LoopLengths(typeof(PitchDevice).Assembly.Location);

        Assert.InRange(device.Count, 100, int.MaxValue);
        Assert.All(device, method => Assert.Equal(method.Value, desktop[method.Key]));
    }

    private static Dictionary<string, int> LoopLengths(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        MethodDefinition run = module.GetType("NanoPitch.PitchDevice").Methods.Single(method => method.Name == "Run");
        return DeviceIl.Reachable(run)
            .Where(method => CountingContext.IsInterpreted(method.DeclaringType))
            .ToDictionary(method => method.FullName, method => DeviceIl.Instructions(method).Count());
    }

    private static string Describe(double[] byMethod) => string.Join(", ", byMethod
        .Zip(IlInstrumenter.Methods).Where(method => method.First >= 3).OrderDescending()
        .Select(method => $"{method.Second} {method.First:0}"));

    private static long CountSum(int count)
    {
        IlTally.NoteHop();
        CountedSample.Sum(count);
        IlTally.NoteHop();
        return IlTally.AtHops[^1].Zip(IlTally.AtHops[^2], (after, before) => after - before).Sum();
    }

    private BoardRun.Counts Count(BoardRun run)
    {
        BoardRun.Counts counts = CountingContext.Run(BoardRun.Count, run);
        output.WriteLine($"{counts.Mean,5:0} mean {counts.Worst,5:0} worst  {run}");
        Assert.Empty(counts.UnknownCalls);
        return counts;
    }
}
