using System.Text.Json;
using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Reads rows of time and frequency in any format that states them, which it tells by the first line.
/// </summary>
internal static partial class PitchRows
{
    public static bool IsReaper(string path) => FirstLine(path).StartsWith("EST_File", StringComparison.Ordinal);

    public static bool IsPitchTier(string path) => PraatSignature().IsMatch(FirstLine(path));

    public static IEnumerable<PitchTableRow> Read(string path)
    {
        IEnumerable<TextLine> lines = TextLine.ReadAll(path).Where(line => !string.IsNullOrWhiteSpace(line.Text));
        return FirstLine(path) switch
        {
            ['{', ..] => Rising(lines.Select(JsonRow)),
            _ when IsReaper(path) => Rising(ReaperRows(lines)),
            _ when IsPitchTier(path) => Rising(PitchTierRows(lines, path), mayBeSparse: true),
            _ when LabelRows.AreIn(path) => throw new InvalidDataException($"{path}: labels hold no pitch for each "
                + "frame; track again with another --format, or if they mark speech, give --speech"),
            _ => Rising(PitchTable.Read(lines)),
        };
    }

    private static string FirstLine(string path) =>
        TextLine.ReadAll(path).Select(line => line.Text.Trim()).FirstOrDefault(text => text.Length > 0, "");

    /// <summary>Milliseconds or frame numbers would give plausible but meaningless scores, and are refused.</summary>
    private static IEnumerable<PitchTableRow> Rising(IEnumerable<PitchTableRow> rows, bool mayBeSparse = false)
    {
        PitchTableRow? last = null, second = null;
        bool areSecondsApart = !mayBeSparse;
        foreach (PitchTableRow row in rows)
        {
            if (last is not null)
            {
                second ??= row;
                areSecondsApart &= row.TimeSeconds > last.TimeSeconds
                    ? row.TimeSeconds - last.TimeSeconds >= 1
                    : throw row.Line.Error($"the time is not later than on line {last.Line.Number}; times must rise");
            }

            yield return last = row;
        }

        if (areSecondsApart && second is not null && second != last)
        {
            throw second.Line.Error(
                "the frames are a second or more apart; give times in seconds, or head milliseconds with time_ms");
        }
    }

    private static PitchTableRow JsonRow(TextLine line)
    {
        try
        {
            using var json = JsonDocument.Parse(line.Text);
            JsonElement? Field(string name) =>
                json.RootElement.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null
                    ? value
                    : null;

            return new(
                line,
                json.RootElement.GetProperty("time").GetDouble(),
                json.RootElement.GetProperty("frequency").ValueKind == JsonValueKind.Null
                    ? double.NaN
                    : Field("frequency")?.GetDouble(),
                Field("confidence")?.GetDouble(),
                Field("voiced")?.GetBoolean())
            {
                SpeechCell = Field("speech")?.ToString(),
            };
        }
        catch (Exception cause)
            when (cause is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw line.Error("expected one JSON object a line, with numbers for time and frequency");
        }
    }

    /// <summary>
    /// The Edinburgh Speech Tools' track: after a header, seconds, voicing as 0 or 1, and hertz or -1.
    /// </summary>
    private static IEnumerable<PitchTableRow> ReaperRows(IEnumerable<TextLine> lines)
    {
        bool isInHeader = true;
        foreach (TextLine line in lines)
        {
            string[] cells = line.Cells(' ');
            if (isInHeader)
            {
                isInHeader = cells is ["DataType", not "ascii"]
                    ? throw line.Error("this track is binary; run REAPER with -a")
                    : cells is not ["EST_Header_End"];
                continue;
            }

            yield return cells is [var time, "0" or "1", var hz]
                ? new(line, line.ParseNumber(time), Math.Max(0, line.ParseNumber(hz)), null, cells[1] == "1")
                : throw line.Error("expected a time, 0 or 1, and a frequency");
        }
    }

    /// <summary>In each of Praat's text forms the numbers are a start, an end, a count, and then the points.</summary>
    private static IEnumerable<PitchTableRow> PitchTierRows(IEnumerable<TextLine> lines, string path)
    {
        if (lines.ElementAtOrDefault(1)?.Text.Contains("\"PitchTier\"", StringComparison.Ordinal) != true)
        {
            throw new InvalidDataException($"{path}: of Praat's files, only a PitchTier saved as text can be read");
        }

        IEnumerable<(TextLine Line, double Value)> numbers =
            from line in lines.Skip(2)
            where !line.Text.TrimEnd().EndsWith(':')
            from cell in (line with { Text = line.Text[(line.Text.IndexOf('=') + 1)..] }).Cells(' ')
            select (line, line.ParseNumber(cell));
        double count = numbers.Skip(2).Select(number => number.Value).FirstOrDefault(double.NaN);
        foreach ((TextLine Line, double Value)[] point in numbers.Skip(3).Chunk(2).Where(pair => pair.Length == 2))
        {
            count--;
            yield return new(point[0].Line, point[0].Value, point[1].Value, null, null);
        }

        if (count != 0)
        {
            throw new InvalidDataException($"{path}: it does not hold as many points as its header says");
        }
    }

    [GeneratedRegex("^(File type = )?\"?oo(Text|Binary)File")]
    private static partial Regex PraatSignature();
}
