using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Plays a recording at a changing speed, which moves its pitch and formants together.</summary>
internal static class Varispeed
{
    private const int Reach = 6;
    private const int KernelSteps = 512;

    private static readonly float[] Lanczos =
    [
        .. Enumerable.Range(0, (Reach + 1) * KernelSteps).Select(step => (double)step / KernelSteps)
            .Select(x => x >= Reach ? 0 : (float)(Sinc(x) * Sinc(x / Reach))),
    ];

    public static Clip Play(Clip clip, Func<double, double> speedAtSeconds)
    {
        List<float> samples = [];
        List<Label> labels = [];
        for (double position = 0; position < (clip.Labels.Length - 1) * Signal.HopSamples;)
        {
            double seconds = labels.Count * Signal.HopSeconds;
            (double from, double to) = (speedAtSeconds(seconds), speedAtSeconds(seconds + Signal.HopSeconds));
            Label label = LabelAt(clip.Labels, position / Signal.HopSamples);
            labels.Add(label with { Hz = label.Hz * (float)from });
            for (int n = 0; n < Signal.HopSamples; n++)
            {
                samples.Add(Interpolate(clip.Samples, position, Math.Max(from, 1)));
                position += double.Lerp(from, to, (double)n / Signal.HopSamples);
            }
        }

        return new([.. samples], [.. labels]);
    }

    public static float[] Play(float[] samples, double speed) =>
        Play(new Clip(samples, new Label[samples.Length / Signal.HopSamples]), _ => speed).Samples;

    private static Label LabelAt(Label[] labels, double frame)
    {
        (float before, float after) = (labels[(int)frame].Hz, labels[(int)frame + 1].Hz);
        Label nearest = labels[(int)(frame + 0.5)];
        bool smooth = Math.Abs(after - before) < 0.1 * before;
        return smooth ? nearest with { Hz = float.Lerp(before, after, (float)(frame % 1)) } : nearest;
    }

    /// <summary>A wider kernel passes less, which keeps a faster voice from aliasing.</summary>
    private static float Interpolate(float[] samples, double position, double width)
    {
        int first = Math.Max((int)(position - Reach * width) + 1, 0);
        int last = Math.Min((int)(position + Reach * width), samples.Length - 1);
        double scale = KernelSteps / width;
        float sum = 0;
        for (int n = first; n <= last; n++)
        {
            sum += samples[n] * Lanczos[(int)(Math.Abs(n - position) * scale + 0.5)];
        }

        return sum / (float)width;
    }

    private static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);
}
