using System.Text.RegularExpressions;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>What a file of labels says of speech. Every label marks speech, unless its text says otherwise.</summary>
internal sealed partial class SpeechLabels
{
    /// <summary>Nobody places a label exactly, so a switch that opens this much before one is not at fault.</summary>
    private const double FreeLeadSeconds = 0.1;

    private const double LongestSeconds = 1e6;

    private readonly string _path;
    private readonly Stretch[] _unsure;

    public SpeechLabels(string path)
    {
        List<Label> all = LabelRows.Read(path);
        Label[] labels =
        [
            .. all.Where(label => label.Stretch.EndSeconds > label.Stretch.StartSeconds)
                .OrderBy(label => label.Stretch.StartSeconds),
        ];
        if (all.Count > 0 && all.All(label => MeanPitch().IsMatch(label.Text)))
        {
            throw new InvalidDataException($"{path}: these labels mark voicing, not speech; track again with --speech");
        }

        if (all.Count > 0 && labels.Length == 0)
        {
            throw all[0].Line.Error("every label is a point; select each stretch of speech before you label it");
        }

        if (labels.FirstOrDefault(label => label.Stretch.EndSeconds > LongestSeconds) is { } far)
        {
            throw far.Line.Error("the label ends after more than eleven days; give times in seconds");
        }

        Label[] others = [.. labels.Where(label => NotSpeech().IsMatch(label.Text))];
        Label[] unsure = [.. labels.Where(label => Unsure().IsMatch(label.Text))];
        Label[] speech = [.. labels.Except(others).Except(unsure)];
        (_path, _unsure) = (path, Array.ConvertAll(unsure, label => label.Stretch));
        Speech = [.. Stretch.Joined(speech.Select(label => label.Stretch))];
        EndSeconds = labels.Select(label => label.Stretch.EndSeconds).DefaultIfEmpty().Max();
        string?[] remarks =
        [
            all.Count == 0 ? "it holds no labels, so nobody talks in it" : null,
            labels.Length < all.Count ? "labels that are points are passed over" : null,
            others.Length > 0 ? $"labels named {Names(others)} are not taken for speech" : null,
            speech.Any(label => SaysSpeech(label.Text)) && speech.Where(label => !SaysSpeech(label.Text)).ToArray()
                is [_, ..] strays ? $"labels named {Names(strays)} are taken for speech too" : null,
        ];
        Remarks = [.. remarks.OfType<string>()];
    }

    /// <summary>In order, and apart from each other.</summary>
    public Stretch[] Speech { get; }

    /// <summary>Of the last label of any kind.</summary>
    public double EndSeconds { get; }

    /// <summary>How it was read, where the user might not expect it.</summary>
    public string[] Remarks { get; }

    /// <summary>As a reference, every 10 ms of a recording of this length. What has no label is silence.</summary>
    public IEnumerable<SpeechFrame> Frames(double seconds)
    {
        using StretchCursor speech = new(Stretch.Joined(Speech, SpeechFrame.LongestGapSeconds));
        using StretchCursor unsure = new(_unsure);
        using StretchCursor margins = new(Speech.Concat(_unsure).OrderBy(one => one.StartSeconds).Select(
            one => new Stretch(one.StartSeconds - FreeLeadSeconds, one.EndSeconds + SpeechFrame.FreeHangSeconds)));
        for (long frame = 0; frame * Signal.HopSeconds < seconds - Stretch.RoundingSeconds; frame++)
        {
            double time = frame * Signal.HopSeconds;
            yield return new(time, unsure.Holds(time) ? null : speech.Holds(time) ? true
                : margins.Holds(time) ? null : false);
        }
    }

    /// <summary>Refuses labels that cannot belong to audio of this length, and warns of a small excess.</summary>
    public void CheckAgainst(double audioSeconds, Action<string> warn)
    {
        string lengths = FormattableString.Invariant(
            $"{_path} ends at {EndSeconds:0.##} s, its audio at {audioSeconds:0.##} s");
        if (EndSeconds > (2 * audioSeconds) + 1)
        {
            throw new InvalidDataException($"{lengths}; they must belong together, and times must be in seconds");
        }

        if (EndSeconds > audioSeconds + 0.2)
        {
            warn(lengths);
        }
    }

    private static bool SaysSpeech(string text) => text.Equals("speech", StringComparison.OrdinalIgnoreCase);

    private static string Names(Label[] labels) => string.Join(", ", labels.Select(label => label.Text)
        .Distinct(StringComparer.OrdinalIgnoreCase).Take(3).Select(text => $"'{text[..Math.Min(text.Length, 40)]}'"));

    [GeneratedRegex(@"^\d+ Hz$")]
    private static partial Regex MeanPitch();

    [GeneratedRegex(
        @"^\W*(sil|silence|silent|pause|noise|music|no[nt]?[-\s_]*speech)[\W\d_]*$", RegexOptions.IgnoreCase)]
    private static partial Regex NotSpeech();

    [GeneratedRegex(@"^(\?+|unsure|ignore|nan)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unsure();
}
