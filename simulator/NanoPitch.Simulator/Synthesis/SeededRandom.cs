namespace NanoPitch.Simulator.Synthesis;

/// <summary>A cheap random generator (SplitMix64) whose sequence depends on its seed alone.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong _state = Scramble((ulong)seed);

    public double Uniform(double low, double high) => low + (high - low) * ((Next() >> 11) * (1.0 / (1UL << 53)));

    public double LogUniform(double low, double high) => low * Math.Pow(high / low, Uniform(0, 1));

    /// <summary>A whole number from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public int Integer(int low, int high) => low + (int)Uniform(0, high - low + 1);

    public bool Chance(double probability) => Uniform(0, 1) < probability;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Integer(0, choices.Count - 1)];

    /// <summary>Nearly Gaussian with unit variance: the sum of four uniform numbers cut from one draw.</summary>
    public float Normal()
    {
        ulong bits = Next();
        int sum = (short)bits + (short)(bits >> 16) + (short)(bits >> 32) + (short)(bits >> 48) + 2;
        return sum * (1.7320508f / 65536);
    }

    private ulong Next() => Scramble(_state += 0x9E3779B97F4A7C15);

    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
