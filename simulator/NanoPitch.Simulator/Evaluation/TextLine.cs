using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One line of a text file, which knows its place so that errors can name it.</summary>
internal sealed record TextLine(string Path, int Number, string Text)
{
    private const int LongestLine = 1 << 20;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with any line ending, a line at a time.</summary>
    public static IEnumerable<TextLine> ReadAll(string path)
    {
        using StreamReader reader = Open(path);
        StringBuilder line = new();
        for (int number = 1; ReadLine(reader, line, path, number) is { } text; number++)
        {
            // Invisible marks come with pasted text, and DOS ends a file with Ctrl-Z.
            text = text.Replace("\uFEFF", "").Replace("\u200B", "").Replace('\u00A0', ' ').Replace('\u2212', '-');
            yield return new(path, number, text.TrimEnd('\u001A', '\0'));
        }
    }

    /// <summary>A finite number with a decimal point or comma, or null.</summary>
    public static double? AsNumber(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) ? number : null;

    public double ParseNumber(string cell) => AsNumber(cell) ?? throw Error(cell.Length switch
    {
        0 => "a number is missing",
        > 40 => $"'{cell[..40]}...' is not a number",
        _ => $"'{cell}' is not a number",
    });

    /// <summary>
    /// Splits at a delimiter outside quotes; a space stands for any run of blanks. Empty last cells go.
    /// </summary>
    public string[] Cells(char delimiter)
    {
        List<string> cells = [];
        bool quoted = false;
        for (int start = 0, i = 0; i <= Text.Length; i++)
        {
            quoted ^= i < Text.Length && Text[i] == '"';
            if (i == Text.Length || (!quoted && (delimiter == ' ' ? char.IsWhiteSpace(Text[i]) : Text[i] == delimiter)))
            {
                string cell = Text[start..i].Trim().Trim('"', '\'').Trim();
                if (cell.Length > 0 || delimiter != ' ')
                {
                    cells.Add(cell);
                }

                start = i + 1;
            }
        }

        return [.. cells.Take(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    public InvalidDataException Error(string cause) => new($"{Path}, line {Number}: {cause}");

    private static StreamReader Open(string path)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            if (!file.CanSeek)
            {
                file.Dispose();
                throw new InvalidDataException($"{path}: a pitch file is read more than once, so it cannot be a pipe");
            }

            Encoding withoutMark = (file.ReadByte(), file.ReadByte()) switch
            {
                ( > 0, 0) => Encoding.Unicode,
                (0, > 0) => Encoding.BigEndianUnicode,
                _ => Encoding.UTF8,
            };
            file.Position = 0;
            return new StreamReader(file, withoutMark, detectEncodingFromByteOrderMarks: true);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }
    }

    /// <summary>The reader's own would take a whole file into memory, if that has no line ending.</summary>
    private static string? ReadLine(StreamReader reader, StringBuilder line, string path, int number)
    {
        line.Clear();
        int next;
        while ((next = reader.Read()) is not (< 0 or '\n' or '\r'))
        {
            if (line.Append((char)next).Length > LongestLine)
            {
                throw new InvalidDataException($"{path}, line {number}: it is too long for a pitch file");
            }
        }

        if (next == '\r' && reader.Peek() == '\n')
        {
            reader.Read();
        }

        return next < 0 && line.Length == 0 ? null : line.ToString();
    }
}
