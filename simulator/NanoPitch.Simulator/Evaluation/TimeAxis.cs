namespace NanoPitch.Simulator.Evaluation;

/// <summary>Look-ups in a rising, non-empty list of times.</summary>
internal static class TimeAxis
{
    /// <summary>The neighbours of a moment; the first or last two for one that lies outside.</summary>
    public static (int Left, int Right) Around(double[] times, double seconds)
    {
        int found = Array.BinarySearch(times, seconds);
        int right = Math.Min(Math.Max(found < 0 ? ~found : found, 1), times.Length - 1);
        return (Math.Max(right - 1, 0), right);
    }

    /// <summary>The nearest time, and of two equally near the earlier.</summary>
    public static int Nearest(double[] times, double seconds)
    {
        (int left, int right) = Around(times, seconds);
        return seconds - times[left] <= times[right] - seconds + 1e-9 ? left : right;
    }
}
