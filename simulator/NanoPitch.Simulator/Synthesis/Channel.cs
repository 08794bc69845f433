using System.Numerics;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NAudio.Codecs;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>
/// What happens to sound on its way to the tracker. Every function returns a new signal of the same length.
/// </summary>
internal static class Channel
{
    private static readonly (int Delay, float Gain)[] TelephoneTaps = KaiserBandPass(250, 3450);

    /// <summary>300 to 3400 Hz, 80 dB down at 200 Hz, with no delay.</summary>
    public static float[] TelephoneBand(float[] samples)
    {
        // Run forwards and backwards, the high-pass has no phase. It starts settled on the first sample.
        for (int pass = 0; pass < 2; pass++)
        {
            samples = Biquad.HighPass(240).Apply(Offset(samples, -samples.FirstOrDefault()));
            Array.Reverse(samples);
        }

        return Convolve(samples, TelephoneTaps);
    }

    /// <summary>
    /// A cheap microphone or line: random edges of random steepness. Causal, so it disperses the phase.
    /// </summary>
    public static float[] RandomBand(SeededRandom random, float[] samples)
    {
        Biquad lowEdge = Biquad.HighPass(random.LogUniform(50, 450));
        for (int left = random.Integer(1, 3); left > 0; left--)
        {
            samples = lowEdge.Apply(samples);
        }

        return Biquad.LowPass(random.Uniform(2000, 3900)).Apply(samples);
    }

    /// <summary>A random tilt and three random bumps or dips, each of about <paramref name="spreadDb"/>.</summary>
    public static float[] Colour(SeededRandom random, float[] samples, double spreadDb)
    {
        Biquad Bump(double lowHz, double highHz) =>
            Biquad.Peak(random.LogUniform(lowHz, highHz), random.LogUniform(0.5, 2.5), spreadDb * random.Normal());

        Biquad tilt = Biquad.Tilt(Math.Tanh(spreadDb * random.Normal() / 17.4));
        (Biquad low, Biquad middle, Biquad high) = (Bump(80, 450), Bump(450, 1400), Bump(1400, 3600));
        float[] coloured = new float[samples.Length];
        for (int i = 0; i < coloured.Length; i++)
        {
            coloured[i] = (float)high.Step(middle.Step(low.Step(tilt.Step(samples[i]))));
        }

        return coloured;
    }

    /// <summary>A G.711 mu-law round trip.</summary>
    public static float[] MuLaw(float[] samples) => Array.ConvertAll(samples, MuLaw);

    public static float MuLaw(float sample)
    {
        short level = MuLawDecoder.MuLawToLinearSample(MuLawEncoder.LinearToMuLawSample(ToCodecInput(sample)));
        return level == -1 ? 0 : level / 32768f; // NAudio decodes the negative zero as -1.
    }

    /// <summary>A G.711 A-law round trip.</summary>
    public static float[] ALaw(float[] samples) => Array.ConvertAll(samples, sample =>
        ALawDecoder.ALawToLinearSample(ALawEncoder.LinearToALawSample(ToCodecInput(sample))) / 32768f);

    /// <summary>
    /// A room: the direct sound, undelayed, and random echoes that die away by 60 dB in the given time.
    /// </summary>
    public static float[] Reverberate(SeededRandom random, float[] samples, double decaySeconds, double directToEchoDb)
    {
        const int Echoes = 250;
        const int FirstEchoSamples = 16;
        double spacing = Math.Max(1, 0.6 * decaySeconds * Signal.RateHz / Echoes); // Down to -36 dB.
        (int Delay, float Gain)[] taps = new (int, float)[Echoes];
        for (int i = 0; i < Echoes; i++)
        {
            double delay = spacing * (i + random.Uniform(0, 1));
            double gain = Signal.Gain(-60 * delay / Signal.RateHz / decaySeconds);
            taps[i] = (FirstEchoSamples + (int)delay, (float)gain * random.Normal());
        }

        double echoGain = Signal.Gain(-directToEchoDb) / Math.Sqrt(taps.Sum(tap => tap.Gain * tap.Gain));
        return Signal.Add(samples, Convolve(samples, taps), echoGain);
    }

    /// <summary>Cuts off everything beyond a share of the peak.</summary>
    public static float[] Clip(float[] samples, double shareOfPeak)
    {
        float limit = (float)shareOfPeak * Signal.Peak(samples);
        return Array.ConvertAll(samples, sample => Math.Clamp(sample, -limit, limit));
    }

    public static float[] Offset(float[] samples, float offset) => Array.ConvertAll(samples, sample => sample + offset);

    // The encoders negate their input, which the lowest value does not survive.
    private static short ToCodecInput(float sample) => Math.Max(Pcm.ToInt16(sample), (short)-short.MaxValue);

    /// <summary>A windowed sinc for 80 dB of rejection with edges 100 Hz wide, centred on no delay.</summary>
    private static (int Delay, float Gain)[] KaiserBandPass(double lowHz, double highHz)
    {
        const int Half = 201;
        const double Beta = 0.1102 * (80 - 8.7);
        static double LowPass(double hz, int n) =>
            n == 0 ? 2 * hz / Signal.RateHz : Math.Sin(Math.Tau * hz * n / Signal.RateHz) / (Math.PI * n);

        return [.. Enumerable.Range(-Half, 2 * Half + 1).Select(n => (n, (float)(
            (LowPass(highHz, n) - LowPass(lowHz, n))
            * BesselI0(Beta * Math.Sqrt(1 - (double)n * n / (Half * Half))) / BesselI0(Beta))))];
    }

    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; k < 30; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }

    private static float[] Convolve(float[] samples, (int Delay, float Gain)[] taps)
    {
        int width = Vector<float>.Count;
        int margin = taps.Max(tap => Math.Abs(tap.Delay));
        float[] padded = new float[samples.Length + 2 * margin + 2 * width];
        float[] result = new float[samples.Length + 2 * width];
        samples.CopyTo(padded, margin);
        for (int i = 0; i < samples.Length; i += 2 * width)
        {
            Vector<float> first = default, second = default;
            foreach ((int delay, float gain) in taps)
            {
                first += gain * new Vector<float>(padded, margin + i - delay);
                second += gain * new Vector<float>(padded, margin + i - delay + width);
            }

            first.CopyTo(result, i);
            second.CopyTo(result, i + width);
        }

        return result[..samples.Length];
    }
}
