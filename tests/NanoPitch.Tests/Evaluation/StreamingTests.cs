using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Evaluation;

/// <summary>What keeps the memory of <c>eval</c> bounded gives what whole arrays would.</summary>
public sealed class StreamingTests
{
    [Theory]
    [InlineData(5, 1)]
    [InlineData(6, 2)]
    public void OnlyAShortSequenceIsKept(int length, int passes)
    {
        int made = 0;
        Replay<int> replay = new(Enumerable.Range(0, length).Select(item => item + (0 * made++)), mostKept: 5);
        Assert.Equal(0, replay.First());
        made = 0;

        Assert.Equal(Enumerable.Range(0, length), replay.ToList());
        Assert.Equal(Enumerable.Range(0, length), replay.ToList());
        Assert.Equal(passes * length, made);
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(100_000, 0.002)]
    public void ATallyHasTheQuantilesOfTheSortedValues(int count, double tolerance)
    {
        Random random = new(1);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => Math.Pow(10, -8 * random.NextDouble()))];
        Tally tally = new();
        Array.ForEach(values, tally.Add);
        Array.Sort(values);

        Assert.All(
            (int[])[0, count / 2, count - 1], rank => Assert.Equal(1, tally.AtRank(rank) / values[rank], tolerance));
        Assert.Equal(1, tally.MeanAbove(0.001) / values.Where(value => value > 0.001).Average(), tolerance + 1e-12);
    }

    [Theory]
    [InlineData(100, 130, 40_000)]
    [InlineData(40_000, 39_999, 100_000)]
    [InlineData(40_000, 20_000, 10)]
    public void ASoundLoopsAsAnArrayDoes(int clipSamples, int start, int length)
    {
        float[] clip = Noises.White(new(1), clipSamples);

        Assert.Equal(Signal.Loop(clip, start, length), Sound.Of(clip).Looped(start, length).ToArray());
    }
}
