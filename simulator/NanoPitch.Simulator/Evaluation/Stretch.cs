namespace NanoPitch.Simulator.Evaluation;

/// <summary>The time from a start up to, but without, an end.</summary>
internal readonly record struct Stretch(double StartSeconds, double EndSeconds)
{
    /// <summary>Less than any frame's step, and more than the error of adding steps up.</summary>
    public const double RoundingSeconds = 1e-6;

    /// <summary>Joins those that overlap or lie at most a gap apart. They must come in the order of starts.</summary>
    public static IEnumerable<Stretch> Joined(IEnumerable<Stretch> stretches, double gapSeconds = 0)
    {
        Stretch? growing = null;
        foreach (Stretch next in stretches)
        {
            if (growing is { } before && next.StartSeconds > before.EndSeconds + gapSeconds + RoundingSeconds)
            {
                yield return before;
                growing = null;
            }

            growing = new(
                growing?.StartSeconds ?? next.StartSeconds,
                Math.Max(growing?.EndSeconds ?? next.EndSeconds, next.EndSeconds));
        }

        if (growing is { } last)
        {
            yield return last;
        }
    }
}
