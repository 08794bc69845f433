using NanoPitch.Training.Material;
using NanoPitch.Training.Speech;

namespace NanoPitch.Tests.Training;

public class ReelTests
{
    [Fact]
    public void OnlyTheWordThatEndsAWaitCountsForMore()
    {
        // A step is 20 ms. Somebody speaks after 10 s, after half a second, and at the start of the next scene.
        Reel reel = new(1200);
        Array.Fill(reel.Kinds, SceneKind.Clean);
        reel.BeginsScene[0] = reel.BeginsScene[1100] = true;
        Array.ForEach([500, 575, 1100], first => reel.Speech.AsSpan(first, 50).Fill(1));
        reel.Weigh();

        Assert.All(reel.LossWeights[500..514], weight => Assert.Equal(4, weight, 0.05));
        Assert.All([.. reel.LossWeights[..500], .. reel.LossWeights[516..]], (float weight) => Assert.Equal(1, weight));
    }
}
