using System.Runtime.InteropServices;
using System.Text;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Network;

/// <summary>
/// A synthetic sound and what the trainer's network makes of it, for tests/native/test_fused_golden.c. A line for each
/// hop holds its samples, then the settled frame's logits of voicing and of each candidate, in hundredths.
/// </summary>
internal static class GoldenFile
{
    public const string Folder = "tests/native/golden";

    public static byte[] Pcm()
    {
        SeededRandom random = new(1);
        float[] voice = LabelledAudio.Join(
            LabelledAudio.Silence(0.06),
            Voices.HeldVowel(random, 0.17, new(120), vibratoCents: 80),
            Voices.HeldVowel(random, Tape.Hops * Signal.HopSeconds, new(260))).Samples;
        return Desktop.Pcm.ToInt16(Signal.Mix(voice, Noises.White(random, voice.Length), 10));
    }

    public static string Format(Weights weights)
    {
        byte[] pcm = Pcm();
        Tape tape = new(weights.Shape);
        ForwardPass forward = new(weights, tape);
        forward.ReadWeights();
        forward.Run(new(weights.Shape, new CueStream(pcm)));
        StringBuilder text = new();
        for (int hop = 0; hop < Tape.Hops; hop++)
        {
            short[] samples =
                [.. MemoryMarshal.Cast<byte, short>(pcm).Slice(hop * Signal.HopSamples, Signal.HopSamples)];
            float[] logits = [tape.SettledVoicingLogits[hop], .. tape.SettledLogits.Row(hop)];
            text.AppendJoin(' ', samples).Append(' ')
                .AppendJoin(' ', logits.Select(logit => (int)MathF.Round(100 * logit))).Append('\n');
        }

        return text.ToString();
    }
}
