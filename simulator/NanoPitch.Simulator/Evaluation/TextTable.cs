using System.Globalization;
using NanoPitch.Simulator.Output;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>A table whose first <paramref name="LabelColumns"/> columns hold names, and the rest figures.</summary>
internal sealed record TextTable(int LabelColumns, string[] Header, IEnumerable<string[]> Rows)
{
    /// <summary>A figure in any locale; a dash when there is none.</summary>
    public static string Figure(double value, string format = "F1") =>
        double.IsNaN(value) ? "-" : value.ToString(format, CultureInfo.InvariantCulture);

    public static TextTable Of(Reliability reliability) => new(
        1,
        ["confidence", "frames", "mean confidence", "truly voiced"],
        reliability.Bins.Select(bin => (string[])
        [
            $"{Figure(bin.From)}-{Figure(bin.To)}", Figure(bin.Frames, "F0"),
            Figure(bin.MeanConfidence, "F2"), Figure(bin.ShareVoiced, "F2"),
        ]));

    public static TextTable Of(Result[] results, IReadOnlyList<Measure> measures)
    {
        bool hasFolders = results.Any(result => result.Folder is not null);
        string[] Labels(string? folder, params string[] others) => hasFolders ? [folder!, .. others] : others;
        return new(
            hasFolders ? 3 : 2,
            [.. Labels("folder", "tracker", "condition"), .. measures.Select(measure => measure.Name)],
            results.Select(result => (string[])
            [
                .. Labels(result.Folder, result.Tracker, result.Condition.Name),
                .. measures.Select(measure => Figure(measure.Of(result.Score), measure.Format)),
            ]));
    }

    /// <summary>The columns aligned by spaces, with every line ended.</summary>
    public override string ToString()
    {
        string[][] lines = [Header, .. Rows.Select(row => Array.ConvertAll(row, Printable.Line))];
        int[] widths = [.. Header.Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Concat(lines.Select(line => string.Join("  ", line.Select((cell, column) =>
            column < LabelColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))) + "\n"));
    }
}
