using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>A named stretch of time; a point if it ends where it starts.</summary>
internal sealed record Label(TextLine Line, Stretch Stretch, string Text);

/// <summary>Reads labels as Audacity exports them, and as people and spreadsheets then save them.</summary>
internal sealed partial class LabelRows
{
    public const string Suffix = ".labels.txt";

    private const int LinesToTellBy = 50;
    private const string UnitPattern = @"([\s_(\[]+(in )?(m?s|m?sec|(milli)?seconds)[)\]]?)?$";

    private readonly int _startColumn, _endColumn = 1, _textColumn = 2;
    private readonly double _secondsPerStartUnit = 1, _secondsPerEndUnit = 1;
    private readonly bool _givesLength;

    private LabelRows()
    {
    }

    private LabelRows(string[] names)
    {
        _startColumn = Array.FindIndex(names, StartName().IsMatch);
        _endColumn = Array.FindIndex(names, EndName().IsMatch);
        _givesLength = _endColumn < 0;
        _endColumn = _givesLength ? Array.FindIndex(names, LengthName().IsMatch) : _endColumn;
        _textColumn = Array.FindIndex(names, TextName().IsMatch) is >= 0 and int named
            ? named
            : Math.Max(_startColumn, _endColumn) + 1;
        _secondsPerStartUnit = Milliseconds().IsMatch(names[_startColumn]) ? 0.001 : 1;
        _secondsPerEndUnit = Milliseconds().IsMatch(names[_endColumn]) ? 0.001 : 1;
    }

    /// <summary>
    /// By its name, or by its content. Audacity calls its files NAME.txt, as transcripts and tables of pitch are.
    /// </summary>
    public static bool AreIn(string path) => FileIndex.ExtensionOf(path) switch
    {
        Suffix => true,
        ".txt" or ".tsv" or ".csv" => LookLikeLabels([.. Lines(path).Take(LinesToTellBy)]),
        _ => false,
    };

    public static List<Label> Read(string path)
    {
        List<Label> labels = [];
        LabelRows? layout = null;
        TextLine? title = null;
        foreach (TextLine line in Lines(path))
        {
            string[] cells = Cells(line);
            if (IsHeader(cells))
            {
                layout = new(cells);
            }
            else if (layout is null && IsTitle(line, cells))
            {
                title ??= line;
            }
            else
            {
                labels.Add((layout ??= new()).Row(line, cells));
            }
        }

        return layout is null && title is not null
            ? throw title.Error("expected a label: a start and an end in seconds, then any text")
            : labels;
    }

    /// <summary>A backslash begins the line that Audacity adds for a label's range of frequencies.</summary>
    private static IEnumerable<TextLine> Lines(string path) => TextLine.ReadAll(path)
        .Where(line => line.Text.Any(char.IsLetterOrDigit) && !Remark().IsMatch(line.Text));

    /// <summary>
    /// Taken for labels, rows of time and pitch would start a frame apart and overlap. Columns that only blanks
    /// separate do not count, as TIMIT's transcripts have those, with times in samples.
    /// </summary>
    private static bool LookLikeLabels(TextLine[] lines)
    {
        const double LongestFrameSeconds = 0.05;
        TextLine[] titles = [.. lines.TakeWhile(line => !TimeLike().IsMatch(line.Text.TrimStart(' ', '"')))];
        bool headsPitch = titles.Any(PitchTable.IsHeader);
        if (headsPitch || titles.Any(line => IsHeader(Cells(line))))
        {
            return !headsPitch;
        }

        var rows = (
            from line in lines
            where DelimiterOf(line) != ' '
            let cells = Cells(line)
            where cells.Length > 1 && Seconds(cells[0]) is not null && Seconds(cells[1]) is not null
            select (Start: Seconds(cells[0]), End: Seconds(cells[1]), Tabs: line.Text.Count('\t'),
                HasText: cells.Skip(2).Any(cell => cell.Any(char.IsLetter) && !PitchTable.IsMissing(cell)))).ToArray();
        var overlaps = rows.Zip(rows.Skip(1)).Where(pair => pair.First.End > pair.Second.Start).ToArray();
        int frames = overlaps.Count(pair => pair.Second.Start - pair.First.Start is > 0 and < LongestFrameSeconds);
        return rows.Length > 0 && (rows.Any(row => row.HasText)
            ? 2 * frames < rows.Length
            : overlaps.Length == 0 && rows.All(row => row.Start < row.End) && (rows.Length > 1 || rows[0].Tabs > 1));
    }

    private static string[] Cells(TextLine line) => line.Cells(DelimiterOf(line));

    /// <summary>A label's text may hold any mark, so the first one after the first time separates the cells.</summary>
    private static char DelimiterOf(TextLine line) =>
        line.Text.Trim().Contains('\t') ? '\t'
        : Separator().Match(line.Text) is { Success: true } found ? found.Groups["mark"].Value[0]
        : ";|,".FirstOrDefault(line.Text.Contains, ' ');

    private static bool IsHeader(string[] cells) =>
        cells.Any(StartName().IsMatch) && cells.Any(cell => EndName().IsMatch(cell) || LengthName().IsMatch(cell));

    /// <summary>Not a first label with a mistyped time, which would be lost without a word.</summary>
    private static bool IsTitle(TextLine line, string[] cells) =>
        cells.Take(line.Text.AsSpan().ContainsAny("\t;|") ? 2 : 1).All(cell => !TimeLike().IsMatch(cell));

    /// <summary>As a number, m:ss or h:mm:ss.</summary>
    private static double? Seconds(string cell) => cell.Split(':') is { Length: <= 3 } parts
        ? parts.Aggregate((double?)0, (sum, part) => (60 * sum) + TextLine.AsNumber(part))
        : null;

    private Label Row(TextLine line, string[] cells)
    {
        if (DecimalCommasBetweenCommas().IsMatch(line.Text))
        {
            throw line.Error("it is unclear which commas are decimal; separate the columns by tabs or semicolons");
        }

        double Time(int column, string what) => cells.ElementAtOrDefault(column) is { Length: > 0 } cell
            ? Seconds(cell) ?? line.ParseNumber(cell)
            : throw line.Error($"the label's {what} is missing; give a start and an end in seconds, then any text");

        double start = Time(_startColumn, "start") * _secondsPerStartUnit;
        double end = (Time(_endColumn, "end") * _secondsPerEndUnit) + (_givesLength ? start : 0);
        string text = string.Join(' ', cells.Skip(_textColumn).Take(DelimiterOf(line) == ' ' ? cells.Length : 1));
        return end >= start ? new(line, new(start, end), text) : throw line.Error(
            "the label ends before it starts; if the second value is a length, head the columns start and duration");
    }

    [GeneratedRegex(@"^\s*(""?\\|#(?!\s*(start|begin|onset|from)|N/A|[A-Z/0]+[!?])|sep=.$)", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex(@"^\s*[""']?[-+\d.,:]*\d[""']?\s*(?<mark>[;|])|^\s*[-+\d.,:]*\d(?<mark> )\s*[-+.\d]"
        + @"|^\s*[""']?[-+\d.,:]*\d[""']?\s*(?<mark>,)")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^\s*\d+,\d+,\d+,\d+(,|\s*$)")]
    private static partial Regex DecimalCommasBetweenCommas();

    [GeneratedRegex(@"^[-+.,]?\d")]
    private static partial Regex TimeLike();

    [GeneratedRegex(@"^(#\s*)?(start|begin|onset|from|tmin)([\s_]*time)?" + UnitPattern, RegexOptions.IgnoreCase)]
    private static partial Regex StartName();

    [GeneratedRegex(@"^(end|stop|offset|to|tmax)([\s_]*time)?" + UnitPattern, RegexOptions.IgnoreCase)]
    private static partial Regex EndName();

    [GeneratedRegex("^(duration|length)" + UnitPattern, RegexOptions.IgnoreCase)]
    private static partial Regex LengthName();

    [GeneratedRegex("^(labels?|text|name|class|annotation)$", RegexOptions.IgnoreCase)]
    private static partial Regex TextName();

    [GeneratedRegex(@"[\s_(\[](ms|milli)", RegexOptions.IgnoreCase)]
    private static partial Regex Milliseconds();
}
