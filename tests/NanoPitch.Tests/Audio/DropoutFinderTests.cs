using NanoPitch.Simulator.Audio;

namespace NanoPitch.Tests.Audio;

/// <summary>A sound system in virtual time. Each block of 10 ms holds its own number.</summary>
public sealed class DropoutFinderTests
{
    private const int RateHz = 1000, BlockSamples = 10;

    [Theory]
    [InlineData(300, 0)]
    [InlineData(300, 3)]
    [InlineData(800, 500)]
    [InlineData(20, 3)]
    public void AfterAStopLaterAudioKeepsItsTime(int stoppedBlocks, int bufferedBlocks)
    {
        const int Stop = 100;
        int resume = Stop + stoppedBlocks;
        (int Block, long Place, long LostBefore)[] heard = Hear(
            Enumerable.Range(0, resume + 100).Where(block => block < Stop + bufferedBlocks || block >= resume),
            block => 0.01 * (block < Stop ? block : Math.Max(block, resume)));

        Assert.Equal(Stop + bufferedBlocks + 100, heard.Length);
        Assert.InRange(Assert.Single(heard, one => one.LostBefore > 0).Block, Stop + bufferedBlocks - 3, resume);
        Assert.All(heard[^100..], one => Assert.InRange(one.Place - (one.Block * BlockSamples), -10, 10));
    }

    [Fact]
    public void AudioThatIsLateOrComesInBurstsOrByASlowClockIsNotLost()
    {
        Func<int, double>[] arrivals =
        [
            block => 0.01 * (block is > 100 and < 400 ? 400 : block),
            block => 0.01 * (block switch { > 100 and < 150 => 400, >= 150 and < 500 => 500, _ => block }),
            block => 2.0 * (block / 200),
            block => 0.010_005 * block,
        ];

        Assert.All(arrivals, arrival => Assert.Equal(
            Enumerable.Range(0, 60_000).Select(block => (block, (long)block * BlockSamples, 0L)),
            Hear(Enumerable.Range(0, 60_000), arrival)));
    }

    private static (int Block, long Place, long LostBefore)[] Hear(IEnumerable<int> blocks, Func<int, double> seconds)
    {
        var finder = new DropoutFinder(RateHz);
        List<(int, long, long)> heard = [];
        long place = 0;
        foreach (int block in blocks)
        {
            finder.Add([.. Enumerable.Repeat((float)block, BlockSamples)], seconds(block));
            for (; finder.TryTake(out (float[] Samples, long LostBefore) next); place += BlockSamples)
            {
                heard.Add(((int)next.Samples[0], place += next.LostBefore, next.LostBefore));
            }
        }

        return [.. heard];
    }
}
