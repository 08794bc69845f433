using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>A unit of pitch other than hertz, as a column's name gives it.</summary>
/// <param name="BaseHz">The pitch at 0.</param>
internal sealed partial record PitchUnit(double BaseHz, double StepsPerOctave)
{
    private const double MidiBaseHz = 8.175798915643707; // Note 69 is 440 Hz.

    /// <summary>Whether 0 and less lie so far below any voice that they can stand for an unvoiced frame.</summary>
    public bool HasUnvoicedZero => BaseHz < 20;

    public static bool IsNamedBy(string column) => Name().IsMatch(column);

    /// <summary>Refuses a unit that cannot be converted for certain.</summary>
    public static PitchUnit Of(TextLine header, string column)
    {
        GroupCollection parts = Name().Match(column).Groups;
        double? baseHz = parts["base"].Success ? double.Parse(parts["base"].Value, CultureInfo.InvariantCulture) : null;
        return parts["midi"].Success && !parts["cents"].Success ? new(MidiBaseHz, 12)
            : parts["other"].Success
                ? throw header.Error($"'{column}' is not in hertz; convert it to hertz, MIDI notes or semitones")
            : baseHz > 0 ? new(baseHz.Value, parts["cents"].Success ? 1200 : 12)
            : throw header.Error($"'{column}' does not say which pitch is 0; convert it to hertz, "
                + $"or head it midi or '{(parts["cents"].Success ? "cents" : "semitones")} re 100 Hz'");
    }

    /// <summary>A negative value that marks an unvoiced guess keeps its sign.</summary>
    public double ToHz(double value) => HasUnvoicedZero && value <= 0
        ? value == 0 ? 0 : -ToHz(-value)
        : BaseHz * Math.Pow(2, value / StepsPerOctave);

    [GeneratedRegex(
        @"^((f0|freq|frequency|pitch|note)[\s_(\[]*(in )?)?"
        + @"((?<midi>midi([\s_]*(note|pitch|number)s?)*|note[\s_]*number)|semi-?tones?|st|(?<cents>cents?)"
        + @"|(?<other>mels?|erb|bark|khz|log[\s_]*(f0|hz|hertz)?|lf0|periods?([\s_(\[]+\w+)?))"
        + @"([\s_(\[]*(re\.?|ref|above|from)?[\s_]*(?<base>[0-9]+(\.[0-9]+)?)[\s_]*(hz)?)?[)\]]*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Name();
}
