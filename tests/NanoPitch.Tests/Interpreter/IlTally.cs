namespace NanoPitch.Tests.Interpreter;

/// <summary>What instrumented code calls. A simulated board runs one thread at a time, so it needs no lock.</summary>
public static class IlTally
{
    private static readonly int[] ByMethod = new int[1024];

    /// <summary>Each method's count so far, at each hop.</summary>
    public static List<int[]> AtHops { get; } = [];

    /// <summary>The calls out of our code, since the first hop, whose cost nobody has measured.</summary>
    public static HashSet<string> UnknownCalls { get; } = [];

    public static void Add(int method, int count) => ByMethod[method] += count;

    public static void NoteHop() => AtHops.Add([.. ByMethod]);

    public static void NoteUnknownCall(string name)
    {
        if (AtHops.Count > 0)
        {
            UnknownCalls.Add(name);
        }
    }
}
