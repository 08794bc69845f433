namespace NanoPitch
{
    /// <summary>The median of an odd number of successive values, which start as zeros.</summary>
    internal sealed class RunningMedian
    {
        private readonly int[] _sorted;

        public RunningMedian(int length) => _sorted = new int[length];

        /// <summary>Puts one value in place of another, which must be among those held, and returns the median.</summary>
        public int Replace(int leaving, int entering)
        {
            int[] sorted = _sorted;
            int last = sorted.Length - 1;
            int at;

            // Walks from one end to the leaving value, then on to the entering one's place: one pass at most.
            if (entering > leaving)
            {
                at = 0;
                while (sorted[at] != leaving)
                {
                    at++;
                }

                while (at < last && sorted[at + 1] < entering)
                {
                    sorted[at] = sorted[++at];
                }
            }
            else
            {
                at = last;
                while (sorted[at] != leaving)
                {
                    at--;
                }

                while (at > 0 && sorted[at - 1] > entering)
                {
                    sorted[at] = sorted[--at];
                }
            }

            sorted[at] = entering;
            return sorted[last >> 1];
        }

        public void Reset() => System.Array.Clear(_sorted, 0, _sorted.Length);
    }
}
