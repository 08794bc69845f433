using System.CommandLine;
using System.Globalization;

namespace NanoPitch.Cli.Options;

/// <summary>Options whose values are checked with a plain message, in any locale.</summary>
internal static class OptionValues
{
    /// <summary>
    /// The option's value as a number from <paramref name="least"/> to <paramref name="most"/>, if it was given.
    /// </summary>
    public static double? Number(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) is string text ? Number(option, text, least, most) : null;

    public static double Number(Option option, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most
            ? value
            : throw new UsageException($"{option.Name} must be a number from {least} to {most}, not '{text}'");

    /// <summary>The option's value as seconds, m:ss or h:mm:ss, if it was given.</summary>
    public static double? Seconds(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        double seconds = 0;
        string[] parts = text.Split(':');
        foreach ((int index, string part) in parts.Index())
        {
            NumberStyles style = index == parts.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            seconds = double.TryParse(part, style, CultureInfo.InvariantCulture, out double value)
                && value < (index == 0 ? 1e9 : 60) && parts.Length <= 3
                ? (60 * seconds) + value
                : throw new UsageException($"{option.Name} must be a time such as 90, 1:30 or 1:02:30.5, not '{text}'");
        }

        return seconds;
    }

    /// <summary>The values of an option that may be repeated, or hold a list with commas.</summary>
    public static string[] Listed(this ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    public static int? WholeNumber(this ParseResult parsed, Option<string> option, int least, int most) =>
        parsed.Number(option, least, most) switch
        {
            null => null,
            double value when double.IsInteger(value) => (int)value,
            _ => throw new UsageException($"{option.Name} must be a whole number, not '{parsed.GetValue(option)}'"),
        };

    /// <summary>Which of <paramref name="names"/> the option gave, if any. Case and hyphens do not count.</summary>
    public static int? IndexIn(this ParseResult parsed, Option<string> option, string[] names) =>
        parsed.GetValue(option) is string text ? IndexIn(option, text, names) : null;

    public static int IndexIn(Option option, string text, string[] names)
    {
        int index = Array.FindIndex(names, name => Plain(name) == Plain(text));
        return index >= 0
            ? index
            : throw new UsageException($"{option.Name} must be one of {string.Join(", ", names)}, not '{text}'");
    }

    private static string Plain(string name) => name.Replace("-", "").Replace("_", "").ToLowerInvariant();
}
