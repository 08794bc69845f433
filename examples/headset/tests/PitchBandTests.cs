using NanoPitch;
using Xunit;

namespace Headset.Tests;

/// <summary>An output needs no board: a test makes its frames.</summary>
public class PitchBandTests
{
    private readonly PitchBand _band;
    private long _index;
    private bool _isSounding;

    public PitchBandTests() => _band = new(semitones: 4, () => _isSounding = !_isSounding) { CentreHz = 100 };

    [Theory]
    [InlineData(78, true)]
    [InlineData(80, false)]
    [InlineData(125, false)]
    [InlineData(127, true)]
    public void ItSoundsAfterHalfASecondOutsideTheBand(float hz, bool isOutside)
    {
        Assert.False(SoundsAfter(50, hz));
        Assert.Equal(isOutside, SoundsAfter(1, hz));
        Assert.False(SoundsAfter(1, 100));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AConsonantDoesNotRestartTheWaitButAPauseDoes(bool isConsonant)
    {
        SoundsAfter(30, 150);
        SoundsAfter(10, 0, isSpeech: isConsonant);
        Assert.Equal(isConsonant, SoundsAfter(20, 150));
    }

    private bool SoundsAfter(int frames, float hz, bool isSpeech = true)
    {
        for (int left = frames; left > 0; left--)
        {
            _band.Write(new PitchFrame(_index++, hz, isVoiced: hz > 0, isSpeech));
        }

        return _isSounding;
    }
}
