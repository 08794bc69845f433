namespace NanoPitch
{
    /// <summary>The logistic function in integers.</summary>
    internal static class Logistic
    {
        private const int StepBits = 6;
        private const int WithinStep = (1 << StepBits) - 1;
        private const int LastLogitQ8 = (8 << 8) - 1;

        // At logits of 0, 1/4, ... 8.
        private static readonly short[] CurveQ15 =
        {
            16384, 18421, 20397, 22255, 23955, 25471, 26790, 27917, 28862, 29644, 30282,
            30799, 31214, 31545, 31807, 32015, 32179, 32307, 32408, 32487, 32549, 32597,
            32635, 32664, 32687, 32705, 32719, 32730, 32738, 32745, 32750, 32754, 32757,
        };

        /// <summary>1 / (1 + e^-logit), within 0.001.</summary>
        public static int ProbabilityQ15(int logitQ8)
        {
            int sizeQ8 = logitQ8 < 0 ? -logitQ8 : logitQ8;
            if (sizeQ8 > LastLogitQ8)
            {
                return logitQ8 < 0 ? 0 : short.MaxValue;
            }

            int step = sizeQ8 >> StepBits;
            int belowQ15 = CurveQ15[step];
            int upperQ15 = belowQ15 + (((CurveQ15[step + 1] - belowQ15) * (sizeQ8 & WithinStep)) >> StepBits);
            return logitQ8 < 0 ? 32768 - upperQ15 : upperQ15;
        }
    }
}
