using System;

namespace NanoPitch
{
    /// <summary>The median of seven successive values, which start as zeros.</summary>
    internal sealed class RunningMedian
    {
        public const int Length = 7;

        private readonly int[] _sorted = new int[Length];

        /// <summary>
        /// Puts one value in place of another, which must be among those held, and returns the median.
        /// </summary>
        public int Replace(int leaving, int entering)
        {
            // Two binary searches for how many values are smaller, written out: loops and calls are dear here.
            int[] sorted = _sorted;
            int from = sorted[3] < leaving ? (sorted[5] < leaving ? 6 : 4) : (sorted[1] < leaving ? 2 : 0);
            int to = sorted[3] < entering ? (sorted[5] < entering ? 6 : 4) : (sorted[1] < entering ? 2 : 0);
            if (sorted[from] < leaving)
            {
                from++;
            }

            if (sorted[to] < entering)
            {
                to++;
            }

            if (to > from)
            {
                Array.Copy(sorted, from + 1, sorted, from, --to - from);
            }
            else
            {
                Array.Copy(sorted, to, sorted, to + 1, from - to);
            }

            sorted[to] = entering;
            return sorted[Length / 2];
        }

        public void Reset() => Array.Clear(_sorted, 0, Length);
    }
}
