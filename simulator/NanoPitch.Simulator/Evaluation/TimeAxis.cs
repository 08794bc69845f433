namespace NanoPitch.Simulator.Evaluation;

/// <summary>Look-ups in rising times.</summary>
internal static class TimeAxis
{
    /// <summary>Of two equally near, the earlier counts.</summary>
    public static bool IsNearerToLeft(double seconds, double leftSeconds, double rightSeconds) =>
        seconds - leftSeconds <= rightSeconds - seconds + 1e-9;

    /// <summary>The nearest of a non-empty list.</summary>
    public static int Nearest(double[] times, double seconds)
    {
        int found = Array.BinarySearch(times, seconds);
        int right = Math.Min(Math.Max(found < 0 ? ~found : found, 1), times.Length - 1), left = Math.Max(right - 1, 0);
        return IsNearerToLeft(seconds, times[left], times[right]) ? left : right;
    }

    /// <summary>The median step; 10 ms if there is none.</summary>
    public static double UsualStepSeconds(IEnumerable<double> times)
    {
        Tally steps = new();
        double? last = null;
        foreach (double time in times)
        {
            if (last is not null)
            {
                steps.Add(time - last.Value);
            }

            last = time;
        }

        return steps.Count > 0 ? steps.AtRank(steps.Count / 2) : 0.01;
    }
}
