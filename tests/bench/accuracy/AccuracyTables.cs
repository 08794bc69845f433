using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Simulator.Evaluation.TextTable;

namespace NanoPitch.Bench.Accuracy;

/// <summary>The tables that set the trackers side by side.</summary>
internal sealed class AccuracyTables(Measurements measured)
{
    private static readonly string[] SummaryRows = ["mic-clean", "tel-clean", "tel-0dB", "all"];

    public TextTable LowDelay() => new(
        1,
        ["`--low-delay`", "GPE tel-0dB", .. SummaryRows.Select(row => $"FFE {row}")],
        from method in (string[])["fused", "fused-lite"]
        let scores = measured.WithLowDelay(method)
        select (string[])
        [
            $"`{method}`", Figure(scores[Measure.Gpe, "tel-0dB"]),
            .. SummaryRows.Select(row => Figure(scores[Measure.Ffe, row])),
        ]);

    public TextTable Summary() => Grid(
        MethodNames.All,
        [
            .. from measure in new[] { Measure.Gpe, Measure.Ffe }
               from row in SummaryRows
               select ($"{measure.Name} {row}", measure, row),
        ]);

    public TextTable ByNoise(Measure measure) =>
        Grid(MethodNames.All, [.. Yardstick.Conditions.Except(SummaryRows).Select(row => (row, measure, row))]);

    // UE is another name for FA.
    public TextTable OtherMeasures() => Grid(
        MethodNames.All,
        [
            .. Measure.All.Where(measure => measure.Name is not ("GPE" or "FFE" or "UE"))
                .Select(measure => (measure.Name, measure, "all")),
        ],
        markLowest: false);

    public TextTable PeerSettings() => new(
        2,
        ["Peer", "Best setting", "Best time shift (ms)"],
        measured.TunedPeers.Select(
            peer => new[] { peer.Peer.Name, peer.Tuned.Setting, Figure(peer.Tuned.ShiftMs, "F0") }));

    public TextTable FusedReliability()
    {
        RowScore[] columns = [.. SummaryRows.Select(row => measured.Of("fused").Rows[row])];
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

    private TextTable Grid(
        string[] methods, (string Title, Measure Measure, string Row)[] columns, bool markLowest = true)
    {
        (string Name, Scores Scores)[] trackers =
        [
            .. methods.Select(name => ($"`{name}`", measured.Of(name))),
            .. measured.TunedPeers.Select(peer => (peer.Peer.Name, peer.Tuned.Scores)),
        ];
        string Cell(Scores scores, Measure measure, string row)
        {
            string figure = Figure(scores[measure, row]);
            bool lowest = figure == Figure(trackers.Min(tracker => tracker.Scores[measure, row]));
            return markLowest && lowest ? $"**{figure}**" : figure;
        }

        return new(
            1,
            ["Tracker", .. columns.Select(column => column.Title)],
            trackers.Select(tracker => (string[])
                [tracker.Name, .. columns.Select(column => Cell(tracker.Scores, column.Measure, column.Row))]));
    }
}
