namespace NanoPitch.Tests.Interpreter;

/// <summary>A loop whose IL is known by hand: 5 to enter, 3 to test, 11 for each pass and 2 to leave.</summary>
internal static class CountedSample
{
    public static int Sum(int count)
    {
        int sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += i;
        }

        return sum;
    }
}
