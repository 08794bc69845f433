namespace NanoPitch.Tests.Protocol;

/// <summary>Runs seeded cases: a fixed few, or as many as fit in NANOPITCH_FUZZ_SECONDS.</summary>
internal static class Fuzz
{
    /// <returns>How many cases ran.</returns>
    public static int Run(int fewCases, Action<Random> runCase)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        int seconds =
            int.TryParse(Environment.GetEnvironmentVariable("NANOPITCH_FUZZ_SECONDS"), out int asked) ? asked : 0;
        int seed = 0;
        for (; seed < fewCases || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            try
            {
                runCase(new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The case with seed {seed} failed.", failure);
            }
        }

        return seed;
    }

    /// <summary>Flips, overwrites, inserts, removes and repeats bytes, favouring those that mean something.</summary>
    public static void Mutate(List<byte> bytes, Random random, int edits, ReadOnlySpan<byte> meaningful)
    {
        for (int edit = 0; edit < edits && bytes.Count > 0; edit++)
        {
            int at = random.Next(bytes.Count);
            int length = random.Next(Math.Min(bytes.Count - at, 12)) + 1;
            byte value = random.Next(3) == 0 ? (byte)random.Next(256) : meaningful[random.Next(meaningful.Length)];
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1:
                    bytes[at] = value;
                    break;
                case 2:
                    bytes.Insert(at, value);
                    break;
                case 3:
                    bytes.RemoveRange(at, length);
                    break;
                default:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
            }
        }
    }
}
