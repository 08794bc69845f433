namespace NanoPitch.Training.Material;

internal static class Lottery
{
    /// <summary>Each prize as often as it has tickets, for a random pick.</summary>
    public static T[] Of<T>(params (T Prize, int Tickets)[] entries) =>
        [.. entries.SelectMany(entry => Enumerable.Repeat(entry.Prize, entry.Tickets))];
}
