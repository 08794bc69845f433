using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Voicing;

public class FiveStepTests
{
    private const int DelayHops = 5;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ItEqualsTheFiveStepsTakenOverTheWholeTrack(int seed)
    {
        (int[] pitches, int[] scores) = RandomTrack(seed);
        bool[] smooth = [.. pitches.Select((pitch, n) => Math.Abs(pitch - pitches.ElementAtOrDefault(n - 1)) < 30_000)];
        bool[] inRun = [.. smooth.Select((_, n) => Around(smooth, n, 2).All(flag => flag))];
        bool[] passed = new bool[pitches.Length];
        double mean = 32768 / 5.0, variance = 0;
        for (int n = 0; n < pitches.Length; n++)
        {
            double excess = scores[n] - mean;
            passed[n] = inRun[n] && excess > Math.Sqrt(variance);
            (mean, variance) =
                inRun[n] ? (mean, variance) : (mean + excess / 64, variance + (excess * excess - variance) / 64);
        }

        (int Pitch, int ConfidenceQ15)[] frames = Run(Create(), pitches, scores)[DelayHops..];
        Assert.Equal(
            frames.Select((_, n) => Around(pitches, n, 3).Order().ElementAt(3)), frames.Select(frame => frame.Pitch));
        Assert.Equal(
            frames.Select((_, n) => Around(passed, n, 3).Count(flag => flag) * 32767 / 7),
            frames.Select(frame => frame.ConfidenceQ15));

        // The track must exercise every step.
        Assert.InRange(passed.Count(flag => flag), 100, inRun.Count(flag => flag) - 50);
    }

    [Fact]
    public void AResetForgetsEverything()
    {
        (int[] pitches, int[] scores) = RandomTrack(4);
        FiveStepVoicing detector = Create();
        var first = Run(detector, pitches, scores);
        detector.Reset();
        Assert.Equal(first, Run(detector, pitches, scores));
        Assert.Equal(DelayHops, detector.DelayHops);
    }

    private static FiveStepVoicing Create() => new(new NativeProbability());

    private static IEnumerable<T?> Around<T>(T[] values, int middle, int reach) =>
        Enumerable.Range(middle - reach, 2 * reach + 1).Select(n => values.ElementAtOrDefault(n));

    private static (int Pitch, int ConfidenceQ15)[] Run(FiveStepVoicing detector, int[] pitches, int[] scores) =>
    [
        .. pitches.Zip(scores, (pitch, score) =>
        {
            int[] analysis = new int[Analysis.Length];
            (analysis[Analysis.PitchMillihertz], analysis[Analysis.EvidenceQ15]) = (pitch, score);
            int confidenceQ15 = detector.ProbabilityQ15(analysis);
            return (analysis[Analysis.PitchMillihertz], confidenceQ15);
        }),
    ];

    /// <summary>
    /// Smooth and spiky stretches, each with low or high scores, in coarse steps so that values repeat.
    /// </summary>
    private static (int[] Pitches, int[] Scores) RandomTrack(int seed)
    {
        SeededRandom random = new(seed);
        List<int> pitches = [], scores = [];
        while (pitches.Count < 2000)
        {
            bool spiky = random.Chance(0.5);
            int hz = 10 * random.Integer(8, 40);
            int greatestScore = spiky || random.Chance(0.3) ? 10 : 32;
            for (int left = random.Integer(1, 25); left > 0; left--)
            {
                pitches.Add(1000 * (spiky ? 10 * random.Integer(5, 50) : hz + 10 * random.Integer(-1, 1)));
                scores.Add(1000 * random.Integer(0, greatestScore));
            }
        }

        return ([.. pitches], [.. scores]);
    }
}
