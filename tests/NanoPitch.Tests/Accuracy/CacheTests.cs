using NanoPitch.Bench.Accuracy;

namespace NanoPitch.Tests.Accuracy;

public class CacheTests
{
    [Fact]
    public void AResultIsMadeAgainOnlyIfOutdatedAndOnceARun()
    {
        using TempFolder folder = new();
        Assert.Equal(double.NaN, new Cache(folder.Path).Get("a", outdated: false, () => double.NaN));

        Cache later = new(folder.Path);
        Assert.Equal(double.NaN, later.Get("a", outdated: false, () => 1.0));
        Assert.Equal(2, later.Get("a", outdated: true, () => 2.0));
        Assert.Equal(2, later.Get("a", outdated: true, () => 3.0));
    }
}
