using System.Text.RegularExpressions;
using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Rewrites the tables of a page, each between its pair of marker comments, and leaves the prose.</summary>
internal static partial class MarkdownPage
{
    public static string WithTables(string page, Func<string, TextTable> tableNamed) => Table().Replace(page, found =>
        found.Groups["end"].Success
            ? $"{found.Groups["begin"]}\n{Markdown(tableNamed(found.Groups["name"].Value))}{found.Groups["end"]}"
            : throw new InvalidDataException($"no <!-- end --> follows the table at {found.Groups["begin"]}"));

    private static string Markdown(TextTable table)
    {
        string[] rule = [.. table.Header.Select((_, column) => column < table.LabelColumns ? "---" : "---:")];
        string[][] lines = [table.Header, rule, .. table.Rows];
        return string.Concat(lines.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
    }

    [GeneratedRegex(@"(?<begin><!-- accuracy: (?<name>\S+) -->)\s*(\|.*\n\s*)*(?<end><!-- end -->)?")]
    private static partial Regex Table();
}
