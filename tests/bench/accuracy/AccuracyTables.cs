using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Simulator.Evaluation.TextTable;

namespace NanoPitch.Bench.Accuracy;

/// <summary>The tables that set the trackers side by side.</summary>
internal sealed class AccuracyTables(Measurements measured)
{
    private static readonly string[] SummaryRows = ["mic-clean", "tel-clean", "tel-0dB", "all"];

    private (string Name, Scores Scores)[] Trackers { get; } =
    [
        .. MethodNames.All.Select(name => ($"`{name}`", measured.Methods[name])),
        .. measured.Peers.Select(peer => (peer.Peer.Name, peer.Scores)),
    ];

    public TextTable Summary() =>
        Grid([.. from measure in new[] { Measure.Gpe, Measure.Ffe } from row in SummaryRows
            select ($"{measure.Name} {row}", measure, row)]);

    public TextTable ByNoise(Measure measure) =>
        Grid([.. Yardstick.Conditions.Except(SummaryRows).Select(condition => (condition, measure, condition))]);

    public TextTable EveryMeasure(string row) => Grid(
        [.. Measure.All.Except([Measure.Gpe, Measure.Ffe]).Where(measure => measure.Name != "UE")
            .Select(measure => (measure.Name, measure, row))]);

    public TextTable CostAndDelay() => new(
        1,
        ["Method", "Delay (ms)", "M4 instructions, mean hop", "Worst hop", "RAM (bytes)", "Flash (bytes)"],
        MethodNames.All.Select(name =>
        {
            int delayMs =
                new PitchTracker(new() { Method = MethodNames.Parse(name) }, new NoOutput()).DelayMilliseconds;
            string Cost(string key) => Figure((double)measured.Costs[name]![key]!, "N0");
            return (string[])
                [$"`{name}`", Figure(delayMs, "F0"), Cost("m4_mean"), Cost("m4_worst"), Cost("ram"), Cost("flash")];
        }));

    public TextTable PeerSettings() => new(
        3,
        ["Peer", "Best setting", "Delay", "Best time shift (ms)"],
        measured.Peers.Select(
            peer => new[] { peer.Peer.Name, peer.Tuned.Setting, peer.Peer.Delay, Figure(peer.Tuned.ShiftMs, "F0") }));

    public TextTable FusedReliability()
    {
        Reliability[] columns = [.. SummaryRows.Select(measured.Methods["fused"].ReliabilityIn)];
        IEnumerable<string[]> bins = columns[^1].Bins.Select(bin => (string[])
        [
            $"{Figure(bin.From)}-{Figure(bin.To)}", Figure(bin.Frames, "N0"),
            .. columns.Select(column =>
                Figure(column.Bins.FirstOrDefault(own => own.From == bin.From)?.ShareVoiced ?? double.NaN, "F2")),
        ]);
        return new(
            1,
            ["Confidence", "Frames, all", .. SummaryRows.Select(row => $"Truly voiced, {row}")],
            bins.Append(
                ["Calibration error (points)", "", .. columns.Select(column => Figure(column.CalibrationError))]));
    }

    public TextTable Ablations() => new(
        1,
        ["`complex`, given the true voicing", "GPE tel-clean", "GPE tel-0dB", "OER tel-clean", "OER tel-0dB"],
        measured.ComplexGivenVoicing.Select(pair => (string[])
        [
            pair.Key == PitchOptions.None ? "whole" : $"`{pair.Key}`",
            .. from measure in new[] { Measure.Gpe, Measure.Named("OER") } from row in SummaryRows[1..3]
                select Figure(pair.Value[measure, row]),
        ]));

    private TextTable Grid((string Title, Measure Measure, string Row)[] columns) => new(
        1,
        ["Tracker", .. columns.Select(column => column.Title)],
        Trackers.Select(tracker => (string[])
            [tracker.Name, .. columns.Select(column => Figure(tracker.Scores[column.Measure, column.Row]))]));

    private sealed class NoOutput : IPitchOutput
    {
        public void Write(PitchFrame frame)
        {
        }
    }
}
