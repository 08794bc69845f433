using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Rewrites the tables of a page, each between its pair of marker comments, and leaves the prose.</summary>
internal static class MarkdownPage
{
    public static string WithTable(string page, string name, TextTable table)
    {
        (string begin, string end) = ($"<!-- table: {name} -->", "<!-- end -->");
        int from = page.IndexOf(begin, StringComparison.Ordinal);
        int to = from < 0 ? -1 : page.IndexOf(end, from, StringComparison.Ordinal);
        if (to < 0)
        {
            throw new InvalidDataException($"the page has no {begin} followed by {end}");
        }

        string[] rule = [.. table.Header.Select((_, column) => column < table.LabelColumns ? "---" : "---:")];
        string[][] lines = [table.Header, rule, .. table.Rows];
        string markdown = string.Concat(lines.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
        return $"{page[..from]}{begin}\n{markdown}{page[to..]}";
    }
}
