using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Reads the reference formats, each by its extension and with its own time base.</summary>
internal static partial class ReferenceFile
{
    private const double LowestPlausibleHz = 15;
    private const double HighestPlausibleHz = 4000;
    private const double FdaStepMs = 10;

    /// <summary>A whole reference in memory.</summary>
    public static PitchReference Read(string path) => PitchReference.Of(Open(path).Frames);

    /// <param name="threshold">The confidence that a table's voiced row needs, if the user has chosen one.</param>
    public static StreamedReference Open(string path, float? threshold = null) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PEV" => new(path, Keele(Frames(path))),
            ".FX" => new(path, ReferenceFrame.Regular(FdaContour(path), FdaStepMs / 1000))
            {
                TailStepSeconds = FdaStepMs / 1000,
            },
            ".F0REF" => new(path, ReferenceFrame.Regular(Frames(path).Select(line => Hz(line, line.Text)), 0.015)),
            ".F0" when !PitchRows.IsReaper(path) && Frames(path).FirstOrDefault() is { } first
                && Values(first).Length == 4 => new(path, Ptdb(Frames(path))),
            _ when PitchRows.IsPitchTier(path) => throw new InvalidDataException(
                $"{path}: a PitchTier does not say which frames are unvoiced, so it cannot be a reference"),
            _ => ReferenceTable.Read(path, threshold),
        };

    /// <summary>The text of a .ref.csv file, with a speech column if that is given for each frame.</summary>
    public static string Format(PitchReference reference, bool?[]? isSpeech = null) =>
        $"time,frequency{(isSpeech is null ? "" : ",speech")}\n" + string.Concat(reference.Frames.Select((frame, at) =>
            TextTable.Figure(frame.TimeSeconds, "F3")
            + (double.IsNaN(frame.PitchHz) ? ",nan" : "," + TextTable.Figure(frame.PitchHz, "F2"))
            + (isSpeech is null ? "\n" : isSpeech[at] switch { true => ",1\n", false => ",0\n", null => ",nan\n" })));

    /// <summary>With the pitch as <see cref="Format"/> keeps it, so that a saved copy scores the same.</summary>
    public static PitchReference Rounded(PitchReference reference) =>
        reference with { PitchHz = Array.ConvertAll(reference.PitchHz, hz => Math.Round(hz, 2)) };

    public static double Plausible(TextLine line, double hz) => hz is < LowestPlausibleHz or > HighestPlausibleHz
        ? throw line.Error(FormattableString.Invariant(
            $"{hz} Hz is no pitch of a voice; check the unit, the decimal mark and the order of the columns"))
        : hz;

    /// <summary>
    /// Pitch, voicing, level and correlation every 10 ms, from 32 ms windows of which the first starts at 0.
    /// </summary>
    private static IEnumerable<ReferenceFrame> Ptdb(IEnumerable<TextLine> lines) => ReferenceFrame.Regular(
        lines.Select(line => Values(line) is [var hz, _, _, _]
            ? Hz(line, hz)
            : throw line.Error("a PTDB-TUG reference has four values on every line")),
        0.01,
        0.016);

    /// <summary>
    /// Between "KEY: value" lines, the period in samples at 20 kHz, every 10 ms. It is negative where the laryngograph
    /// and the speech disagree.
    /// </summary>
    private static IEnumerable<ReferenceFrame> Keele(IEnumerable<TextLine> lines) => ReferenceFrame.Regular(
        lines.Where(line => !line.Text.Contains(':')).Select(line => line.ParseNumber(line.Text) switch
        {
            0 => 0,
            < 0 => double.NaN,
            var period => Plausible(line, RecordingAudio.CorpusRateHz / period),
        }),
        0.01);

    /// <summary>
    /// After a header that a form feed ends: milliseconds and pitch for each glottal period, and "=" between voiced
    /// stretches. It is read off every 10 ms.
    /// </summary>
    private static IEnumerable<double> FdaContour(string path)
    {
        const double LongestMs = 24 * 3600e3;
        IEnumerable<TextLine> body = TextLine.ReadAll(path).SkipWhile(line => !line.Text.Contains('\f'));
        if (!body.Any())
        {
            throw new InvalidDataException($"{path}: not an FDA contour, as no form feed ends its header");
        }

        double ms = 0;
        (double Ms, double Hz) last = (-1, 0);
        foreach (TextLine line in body.Select(line => line with { Text = line.Text.Split('\f')[^1] })
            .Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            (double Ms, double Hz) point = Values(line) switch
            {
                ["="] => (last.Ms, 0),
                [var time, var hz] => (line.ParseNumber(time), Hz(line, hz)),
                _ => throw line.Error("expected a time in milliseconds and a frequency, or '='"),
            };
            if (point.Ms < last.Ms || point.Ms > LongestMs)
            {
                throw line.Error("times must rise, and stay within a day");
            }

            for (; ms <= point.Ms; ms += FdaStepMs)
            {
                bool between = last.Hz > 0 && point.Hz > 0;
                yield return between ? double.Lerp(last.Hz, point.Hz, (ms - last.Ms) / (point.Ms - last.Ms))
                    : ms == point.Ms ? point.Hz : 0;
            }

            last = point;
        }
    }

    /// <summary>The lines of a format that has one for each frame.</summary>
    private static IEnumerable<TextLine> Frames(string path) => TextLine.ReadAll(path)
        .Where(line => !string.IsNullOrWhiteSpace(line.Text)).SkipWhile(line => Title().IsMatch(line.Text));

    private static string[] Values(TextLine line) => line.Cells(line.Text.Contains(';') ? ';' : ' ');

    private static double Hz(TextLine line, string cell) =>
        line.ParseNumber(cell) is not 0 and double hz ? Plausible(line, hz) : 0;

    // Not a first frame that is "nan" or a spreadsheet's error: skipping that would shift all the others in time.
    [GeneratedRegex(@"^(?!\W*(nan?|n/a|inf|infinity)\b|\s*#\S+[!?])\W*\p{L}\w", RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
