using System.CommandLine;
using System.Globalization;

namespace NanoPitch.Cli.Options;

/// <summary>Options whose values are checked with a plain message, in any locale.</summary>
internal static class OptionValues
{
    /// <summary>The option's value as a number from <paramref name="least"/> to <paramref name="most"/>, if it was given.</summary>
    public static double? Number(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) switch
        {
            null => null,
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && value >= least && value <= most => value,
            string text => throw new UsageException($"{option.Name} must be a number from {least} to {most}, not '{text}'"),
        };

    public static int? WholeNumber(this ParseResult parsed, Option<string> option, int least, int most) =>
        parsed.Number(option, least, most) switch
        {
            null => null,
            double value when double.IsInteger(value) => (int)value,
            _ => throw new UsageException($"{option.Name} must be a whole number, not '{parsed.GetValue(option)}'"),
        };

    /// <summary>Which of <paramref name="names"/> the option gave, if any. Case and hyphens do not count.</summary>
    public static int? IndexIn(this ParseResult parsed, Option<string> option, string[] names)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        int index = Array.FindIndex(names, name => Plain(name) == Plain(text));
        return index >= 0
            ? index
            : throw new UsageException($"{option.Name} must be one of {string.Join(", ", names)}, not '{text}'");
    }

    private static string Plain(string name) => name.Replace("-", "").Replace("_", "").ToLowerInvariant();
}
