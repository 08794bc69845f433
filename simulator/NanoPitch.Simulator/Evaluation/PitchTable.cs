using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One row of a <see cref="PitchTable"/>.</summary>
/// <param name="Hz">As written, with its sign; NaN for "nan", and null for an empty cell.</param>
internal sealed record PitchTableRow(TextLine Line, double TimeSeconds, double? Hz, double? Confidence, bool? Voiced)
{
    /// <summary>Whether nothing in the file says that its unit is hertz.</summary>
    public bool MayBeNotes { get; init; }

    /// <summary>Null if there is no such column. It stays text, so that it cannot fail whoever wants pitch.</summary>
    public string? SpeechCell { get; init; }

    /// <summary>Whether the table has no column for pitch, so that <see cref="Hz"/> is NaN.</summary>
    public bool HasSpeechOnly { get; init; }

    /// <summary>Null for nan or an empty cell.</summary>
    public bool? IsSpeech => SpeechCell switch
    {
        "1" => true,
        "0" => false,
        null or "" => null,
        _ when PitchTable.IsMissing(SpeechCell) => null,
        _ when bool.TryParse(SpeechCell, out bool word) => word,
        _ when TextLine.AsNumber(SpeechCell) is (0 or 1) and var number => number == 1,
        _ => throw Line.Error($"speech is '{SpeechCell[..Math.Min(SpeechCell.Length, 40)]}', but must be 1, 0 or nan"),
    };
}

/// <summary>Reads rows of time and frequency as programs and spreadsheets save them, and refuses to guess.</summary>
internal sealed partial class PitchTable
{
    private static readonly char[] Delimiters = [';', '\t', '|', ',', ' '];

    private readonly char _delimiter;
    private readonly int _columns = 2, _timeColumn, _hzColumn = 1, _confidenceColumn = -1, _voicedColumn = -1;
    private readonly int _speechColumn = -1;
    private readonly double _secondsPerUnit = 1;
    private readonly PitchUnit? _unit;
    private readonly bool _statesUnit;
    private readonly Dictionary<int, (char Mark, int Line)> _firstDecimals = [];

    private PitchTable(char delimiter, TextLine? header = null)
    {
        _delimiter = delimiter;
        if (header is not null)
        {
            string[] names = header.Cells(delimiter);
            _columns = names.Length;
            _timeColumn = Math.Max(0, Column(header, names, TimeName()));
            _hzColumn = Column(header, names, FrequencyName());
            if (_hzColumn < 0)
            {
                _hzColumn = Array.FindIndex(names, PitchUnit.IsNamedBy);
                _unit = _hzColumn < 0 ? null : PitchUnit.Of(header, names[_hzColumn]);
            }

            _statesUnit = _hzColumn < 0 || _unit is not null || Hertz().IsMatch(names[_hzColumn]);
            _confidenceColumn = Column(header, names, ConfidenceName());
            _voicedColumn = Column(header, names, VoicedName());
            _speechColumn = Array.FindIndex(names, SpeechName().IsMatch);
            _secondsPerUnit = Milliseconds().IsMatch(names[_timeColumn]) ? 0.001 : 1;
        }
    }

    /// <summary>Gives the rows as it reads them, and none for a file with no text.</summary>
    public static IEnumerable<PitchTableRow> Read(IEnumerable<TextLine> lines)
    {
        PitchTable? table = null;
        TextLine? title = null;
        foreach (TextLine line in lines.Where(line => line.Text.Any(char.IsLetterOrDigit)))
        {
            if (table is null && HeaderDelimiter(line) is { } headed)
            {
                table = new PitchTable(headed, line);
                continue;
            }

            title ??= line;
            table ??= DataDelimiter(line) is { } bare ? new PitchTable(bare) : null;
            if (table is not null && !Comment().IsMatch(line.Text))
            {
                yield return table.Row(line);
            }
        }

        if (table is null && title is not null)
        {
            throw new InvalidDataException($"{title.Path}: no rows of time and frequency");
        }
    }

    public static bool IsHeader(TextLine line) => HeaderDelimiter(line) is not null;

    public static bool IsMissing(string cell) => Missing().IsMatch(cell);

    private static char? HeaderDelimiter(TextLine line) => FirstDelimiter(line, (cells, delimiter) =>
        (cells.Any(TimeName().IsMatch) && cells.Any(cell => FrequencyName().IsMatch(cell) || PitchUnit.IsNamedBy(cell))
            && (delimiter != ' ' || TimeName().IsMatch(cells[0]))) // Not a title that happens to hold both words.
        || (cells is [var time, ..] && TimeName().IsMatch(time) && cells.Any(SpeechName().IsMatch)
            && (delimiter != ' ' || cells.Length <= 3))
        || (cells is [_, var pitch] && PitchUnit.IsNamedBy(pitch))); // Passed over as a title, it would mean hertz.

    // A title may start with a number too, but then words follow it after a blank.
    private static char? DataDelimiter(TextLine line) => FirstDelimiter(line, (cells, delimiter) =>
        TextLine.AsNumber(cells[0]) is not null && !(delimiter == ',' && BlankBetweenNumbers().IsMatch(line.Text))
        && (delimiter != ' ' || TextLine.AsNumber(cells[1]) is not null || Missing().IsMatch(cells[1])));

    private static char? FirstDelimiter(TextLine line, Func<string[], char, bool> fits) => Delimiters
        .Select(delimiter =>
            line.Cells(delimiter) is { Length: > 1 } cells && fits(cells, delimiter) ? delimiter : (char?)null)
        .FirstOrDefault(delimiter => delimiter is not null);

    private static int Column(TextLine header, string[] names, Regex name) => names.Count(name.IsMatch) > 1
        ? throw header.Error(
            $"it is unclear which column to read: {string.Join(" or ", names.Where(n => name.IsMatch(n)))}")
        : Array.FindIndex(names, name.IsMatch);

    private PitchTableRow Row(TextLine line)
    {
        string[] cells = line.Cells(_delimiter);
        if (cells.Length > _columns)
        {
            throw line.Error($"{cells.Length} values where {_columns} are expected; " + (_delimiter == ','
                ? "with decimal commas, separate the columns by semicolons, or else name each column in a header"
                : "name each column in a header"));
        }

        string Cell(int column) => column >= 0 && column < cells.Length ? cells[column] : "";
        double? Optional(int column) => Cell(column) switch
        {
            "" => null,
            var cell when Missing().IsMatch(cell) => cell.StartsWith("--", StringComparison.Ordinal) ? 0 : double.NaN,
            var cell when column == _hzColumn && _unit is not null => ToHz(line, Number(line, cell, column), _unit),
            var cell => Number(line, cell, column),
        };

        bool? voiced = bool.TryParse(Cell(_voicedColumn), out bool word) ? word : Optional(_voicedColumn) switch
        {
            null when _voicedColumn < 0 || Optional(_hzColumn) is not > 0 => null,
            0 => false,
            1 => true,
            _ => throw line.Error($"voiced is '{Cell(_voicedColumn)}', but must be 0 or 1"),
        };
        double seconds = Number(line, Cell(_timeColumn), _timeColumn) * _secondsPerUnit;
        return new(line, seconds, _hzColumn < 0 ? double.NaN : Optional(_hzColumn), Optional(_confidenceColumn), voiced)
        {
            MayBeNotes = !_statesUnit,
            SpeechCell = _speechColumn < 0 ? null : Cell(_speechColumn),
            HasSpeechOnly = _hzColumn < 0,
        };
    }

    private double ToHz(TextLine line, double value, PitchUnit unit) =>
        value != 0 || unit.HasUnvoicedZero || _voicedColumn >= 0 ? unit.ToHz(value) : throw line.Error(
            FormattableString.Invariant($"0 may mean {unit.BaseHz} Hz or unvoiced; add a voiced column"));

    /// <summary>A column that uses both marks may use one of them for thousands.</summary>
    private double Number(TextLine line, string cell, int column)
    {
        double number = line.ParseNumber(cell);
        if (cell.IndexOfAny(['.', ',']) is >= 0 and int at)
        {
            _firstDecimals.TryAdd(column, (cell[at], line.Number));
            if (_firstDecimals[column] is var (mark, markLine) && mark != cell[at])
            {
                throw line.Error($"'{cell}' is ambiguous, as line {markLine} has '{mark}' for decimals; use one mark");
            }
        }

        return number;
    }

    [GeneratedRegex(@"^(#\s*)?(t|times?|timestamp|seconds)([\s_(\[]+(in )?(m?s|m?sec|(milli)?seconds)[)\]]?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(f0|freq|frequency|pitch|hz)([\s_(\[]+(in )?hz[)\]]?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FrequencyName();

    [GeneratedRegex("hz|freq", RegexOptions.IgnoreCase)]
    private static partial Regex Hertz();

    [GeneratedRegex(@"^(conf(idence)?|(voic(ed|ing)[\s_])?prob(ability)?|periodicity)$", RegexOptions.IgnoreCase)]
    private static partial Regex ConfidenceName();

    [GeneratedRegex("^(voiced|voicing)$", RegexOptions.IgnoreCase)]
    private static partial Regex VoicedName();

    [GeneratedRegex(@"^((is[\s_]?)?speech|vad)$", RegexOptions.IgnoreCase)]
    private static partial Regex SpeechName();

    [GeneratedRegex(@"[\s_(\[](ms|milli)", RegexOptions.IgnoreCase)]
    private static partial Regex Milliseconds();

    // Not a spreadsheet's #N/A or #DIV/0! in place of a time.
    [GeneratedRegex(@"^\s*#(?!N/A|[A-Z/0]+[!?])")]
    private static partial Regex Comment();

    // Praat writes --undefined-- for an unvoiced frame.
    [GeneratedRegex("^(-?nan|na|#?n/a|--undefined--)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex(@"\d\s+[-+\dnN]")]
    private static partial Regex BlankBetweenNumbers();
}
