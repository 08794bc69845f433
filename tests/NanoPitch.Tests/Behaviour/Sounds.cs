using NanoPitch.Desktop;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Behaviour;

/// <summary>The synthetic sounds that the behaviour tests share.</summary>
internal static class Sounds
{
    public static LabelledAudio Speech(double hz) => Voices.Speech(new((long)hz), 10, new(hz));

    public static float[] Vowel(double hz, double seconds, double levelDbfs) =>
        AtLevel(Voices.HeldVowel(new((long)hz), seconds, new(hz)).Samples, levelDbfs);

    public static float[] Pause(double seconds) => LabelledAudio.Silence(seconds).Samples;

    /// <summary>0.2 s of noise that starts near full scale and dies away.</summary>
    public static float[] Knock()
    {
        SeededRandom random = new(12);
        return [.. Pause(0.2).Select((_, n) => (float)(random.Uniform(-0.9, 0.9) * Math.Exp(-n / 160.0)))];
    }

    public static float[] AtLevel(float[] samples, double levelDbfs) =>
        Signal.WithActiveRms(samples, Signal.Gain(levelDbfs));

    /// <summary>With a hiss 45 dB down, as no microphone hears digital silence.</summary>
    public static float[] InARoom(LabelledAudio speech) =>
        Signal.Mix(speech.Samples, Noises.White(new(10), speech.Samples.Length), 45);

    /// <summary>With a microphone's own noise, in 16 bits.</summary>
    public static float[] Captured(float[] samples, double hissDbfs = -85) =>
        AsPcm16(Signal.Add(samples, Noises.White(new(13), samples.Length), Signal.Gain(hissDbfs)));

    public static float[] AsPcm16(float[] samples) => [.. samples.Select(sample => Pcm.ToInt16(sample) / 32768f)];
}
