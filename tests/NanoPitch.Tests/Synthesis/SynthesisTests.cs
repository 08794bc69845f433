using System.Numerics;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Synthesis;

public class SynthesisTests
{
    [Fact]
    public void ASeedAloneDecidesAVoice()
    {
        foreach (VoiceStyle style in Enum.GetValues<VoiceStyle>())
        {
            Assert.Equal(Voices.Random(new(1), 2, style).Samples, Voices.Random(new(1), 2, style).Samples);
            Assert.NotEqual(Voices.Random(new(1), 2, style).Samples, Voices.Random(new(2), 2, style).Samples);
        }
    }

    [Fact]
    public void RandomVoicesCoverThePitchRangeAndStayInIt()
    {
        List<float> voicedHz = [];
        for (int seed = 0; seed < 150; seed++)
        {
            LabelledAudio voice = Voices.Random(new(seed), 1 + seed * 0.013);
            Assert.Equal(80 * voice.PitchHz.Length, voice.Samples.Length);
            Assert.InRange(Math.Sqrt(Signal.ActivePower(voice.Samples)), 0.03, 0.05);
            voicedHz.AddRange(voice.PitchHz.Where(hz => hz > 0));
        }

        Assert.InRange(voicedHz.Min(), 50, 52);
        Assert.InRange(voicedHz.Max(), 490, 500);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(200)]
    [InlineData(330)]
    public void SpeechRepeatsAtItsLabelledPeriod(double hz)
    {
        LabelledAudio speech = Voices.Speech(new(3), 5, new(hz));
        bool[] repeats =
        [
            .. Enumerable.Range(5, speech.PitchHz.Length - 10)
                .Where(hop => speech.PitchHz[(hop - 3)..(hop + 4)].All(label => label > 0))
                .Select(hop => RepeatsAt(speech.Samples, 80 * hop, 8000 / speech.PitchHz[hop])),
        ];
        Assert.InRange(repeats.Length, 100, 500);
        Assert.InRange(repeats.Count(repeat => repeat), 0.9 * repeats.Length, repeats.Length);
    }

    [Fact]
    public void ToneHasNoAliases()
    {
        const int Hz = 470;
        float[] tone = Tones.Harmonic(new(1), 1, _ => Hz, Tones.Sawtooth()).Samples;
        double inHarmonics =
            Enumerable.Range(1, 4000 / Hz).Sum(harmonic => Math.Pow(Component(tone, harmonic * Hz).Magnitude, 2) / 2);
        Assert.InRange(1 - inHarmonics / Signal.Power(tone), -1e-6, 1e-6);
    }

    [Fact]
    public void EveryNoiseHasUnitPowerAtAnyLength()
    {
        foreach (NoiseKind kind in Enum.GetValues<NoiseKind>())
        {
            for (int seed = 0; seed < 25; seed++)
            {
                Assert.Equal(1, Signal.Power(Noises.Random(new(seed), 100 + 333 * seed, kind)), 3);
            }
        }

        Assert.Equal(1, Signal.Power(Noises.Babble(new(1), 9000, [Voices.Random(new(1), 1).Samples], 6)), 3);
    }

    [Theory]
    [InlineData(200, -300, -80)]
    [InlineData(300, -3.2, -2.8)]
    [InlineData(1000, -0.1, 0.1)]
    [InlineData(3400, -0.1, 0.1)]
    [InlineData(3500, -300, -78)]
    public void TelephoneBandHasItsEdgesAndNoDelay(int hz, double leastDb, double mostDb)
    {
        float[] impulse = new float[16000];
        impulse[8000] = 1;
        Complex response = Component(Channel.TelephoneBand(impulse), hz) * impulse.Length / 2;
        Assert.InRange(20 * Math.Log10(response.Magnitude), leastDb, mostDb);
        Assert.Equal(0, response.Imaginary, 5);
    }

    [Fact]
    public void TheCodecsHaveTheLevelsOfG711()
    {
        float[] ramp = [.. Enumerable.Range(-32768, 65536).Select(value => value / 32768f)];
        (float[] mu, float[] a) = (Channel.MuLaw(ramp), Channel.ALaw(ramp));
        Assert.Equal((255, -32124, 32124), (mu.Distinct().Count(), mu[0] * 32768, mu[^1] * 32768));
        Assert.Equal((256, -32256, 32256), (a.Distinct().Count(), a[0] * 32768, a[^1] * 32768));
    }

    [Fact]
    public void PausesDoNotChangeTheSnr()
    {
        float[] tone = Tones.Harmonic(new(1), 1, _ => 200, [1]).Samples;
        float[] speech = [.. tone, .. new float[3 * tone.Length]];
        float[] added = Signal.Add(Signal.Mix(speech, Noises.White(new(1), speech.Length), 10), speech, -1);
        Assert.Equal(10, 10 * Math.Log10(Signal.Power(tone) / Signal.Power(added)), 2);
    }

    [Fact]
    public void ReverberationKeepsTheDirectSoundAndAddsEchoesAtTheirLevel()
    {
        float[] impulse = [1, .. new float[7999]];
        float[] room = Channel.Reverberate(new(1), impulse, decaySeconds: 0.5, directToEchoDb: 6);
        Assert.Equal(1, room[0]);
        Assert.InRange(10 * Math.Log10(Signal.Power(room.AsSpan(1)) * 7999), -6.1, -5.9);
    }

    private static Complex Component(float[] samples, int hz) => samples
        .Select((sample, i) => sample * Complex.FromPolarCoordinates(2.0 / samples.Length, -Math.Tau * hz * i / 8000))
        .Aggregate(Complex.Add);

    /// <summary>Whether 30 ms repeat best at the period, give or take rounding and 2% for moving formants.</summary>
    private static bool RepeatsAt(float[] samples, int centre, double period)
    {
        int best = Enumerable.Range((int)(0.8 * period), (int)(0.4 * period) + 2).MinBy(lag =>
            Enumerable.Range(centre - 120 - lag / 2, 240).Sum(i => Math.Pow(samples[i] - samples[i + lag], 2)));
        return Math.Abs(best - period) <= 0.5 + 0.02 * period;
    }
}
