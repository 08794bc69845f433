using System.Globalization;
using System.Text;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>One line of a text file, which knows its place so that errors can name it.</summary>
internal sealed record TextLine(string Path, int Number, string Text)
{
    private const int LargestFileBytes = 256 << 20;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with any line ending, a line at a time.</summary>
    public static IEnumerable<TextLine> ReadAll(string path)
    {
        byte[] bytes = ReadBytes(path);
        Encoding withoutMark = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using StreamReader reader = new(new MemoryStream(bytes), withoutMark, detectEncodingFromByteOrderMarks: true);
        for (int number = 1; reader.ReadLine() is { } text; number++)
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

    private static byte[] ReadBytes(string path)
    {
        try
        {
            return new FileInfo(path).Length <= LargestFileBytes
                ? File.ReadAllBytes(path)
                : throw new InvalidDataException(
                    $"{path}: over {LargestFileBytes >> 20} MB, too large for a pitch file");
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }
    }
}
