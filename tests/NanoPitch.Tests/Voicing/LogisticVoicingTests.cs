namespace NanoPitch.Tests.Voicing;

public class LogisticVoicingTests
{
    [Fact]
    public void TheLogisticFunctionIsWithinAThousandth() => Assert.All(Enumerable.Range(-4000, 8001), logitQ8 =>
        Assert.Equal(Sigmoid(logitQ8 / 256.0), Logistic.ProbabilityQ15(logitQ8) / 32768.0, 0.001));

    [Theory]
    [InlineData(0.5, 0.6, 100_000, 1.0)] // The long window correlates more, yet is less probably voiced.
    [InlineData(0.3, 0.9, 200_000, 3.0)]
    [InlineData(0.1, 0.2, 100_000, -3.0)]
    public void TheMoreProbableWindowGivesPitchAndConfidence(double shortRho, double longRho, int pitch, double logit)
    {
        WindowVoicing detector = new(new(-4 * 256, 10 * 256), new(-6 * 256, 10 * 256));
        int[] analysis = Fields(100_000, (int)(shortRho * 32768), 200_000, (int)(longRho * 32768));
        Assert.Equal(Sigmoid(logit), detector.ProbabilityQ15(analysis) / 32768.0, 0.003);
        Assert.Equal(pitch, analysis[Analysis.PitchMillihertz]);
    }

    [Fact]
    public void AnIdleHopKeepsItsPitch()
    {
        int[] analysis = Fields(100_000, 0);
        new WindowVoicing(new(-2000, 1), new(-1000, 1)).ProbabilityQ15(analysis);
        Assert.Equal(100_000, analysis[Analysis.PitchMillihertz]);
    }

    [Fact]
    public void OnlyEvidenceThatLastsTwoHopsEarnsTheSecondWeight()
    {
        CalibratedVoicing detector = new(new(-2 * 256, 2 * 256, lastingQ8: 4 * 256), estimatorDelayHops: 4);
        double Next(double evidence) =>
            detector.ProbabilityQ15(Fields(100_000, (int)(evidence * 32768))) / 32768.0;
        Assert.Equal(Sigmoid(-0.5), Next(0.75), 0.003);
        Assert.Equal(Sigmoid(2.5), Next(0.75), 0.003);
        Assert.Equal(Sigmoid(-0.5), Next(0.25), 0.003);
        detector.Reset();
        Assert.Equal(Sigmoid(-1.5), Next(0.25), 0.003);
    }

    [Theory]
    [InlineData(-70)]
    [InlineData(-30)]
    public void LevelCuesDescribeTheEstimatesMomentWhateverTheGain(int noiseDb)
    {
        LevelCues cues = new(delayHops: 4);
        int[] levelsDb =
            [-128, -128, .. Enumerable.Repeat(noiseDb, 20), .. Enumerable.Repeat(noiseDb + 16, 10),
                .. Enumerable.Repeat(noiseDb, 10)];
        (int BelowPeak, int AboveFloor, int Contrast)[] seenDb =
        [
            .. levelsDb.Select(db =>
            {
                cues.Update(db * 256);
                return (WholeDb(cues.BelowPeakDbQ8), WholeDb(cues.AboveFloorDbQ8), WholeDb(cues.ContrastDbQ8));
            }).ToArray()[3..],
        ];
        Assert.Equal((45, 0, 0), seenDb[1]);
        Assert.Equal((0, 0, 0), seenDb[21]);
        Assert.Equal((0, 8, 6), seenDb[22]);
        Assert.Equal((0, 16, 6), seenDb[23]);
        Assert.Equal((16, 0, 6), seenDb[33]);
    }

    private static int WholeDb(int dbQ8) => (dbQ8 + 128) >> 8;

    private static int[] Fields(params int[] first) =>
        [.. new int[Analysis.First], .. first, .. new int[Analysis.Count - first.Length]];

    private static double Sigmoid(double logit) => 1 / (1 + Math.Exp(-logit));
}
