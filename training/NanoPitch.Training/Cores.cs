namespace NanoPitch.Training;

internal static class Cores
{
    /// <summary>That share a batch. Not the processor count, or the result would depend on it.</summary>
    public const int Workers = 2;

    // Left to itself, the thread pool adds threads while long items run, and they evict each other from the caches.
    private static readonly ParallelOptions OneEach = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>Makes the items side by side.</summary>
    public static T[] Make<T>(int count, Func<int, T> make)
    {
        var items = new T[count];
        Parallel.For(0, count, OneEach, index => items[index] = make(index));
        return items;
    }
}
