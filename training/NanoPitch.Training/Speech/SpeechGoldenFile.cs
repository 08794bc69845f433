using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training.Speech;

/// <summary>
/// What the trainer's speech network makes of the golden sound, for tests/native/test_fused_golden.c: a line for each
/// of its steps, with the logit in hundredths.
/// </summary>
internal static class SpeechGoldenFile
{
    public static string Format(Weights pitch, SpeechWeights weights)
    {
        Scene scene = new(SceneKind.HeldVowels, GoldenFile.Pcm(), new Label[Tape.Hops]);
        Reel reel = Reel.Record(() => scene, pitch, Tape.Hops / SpeechWeights.HopsPerStep);
        SpeechNetwork network = new(weights, [reel], reel.Steps);
        network.Run();
        return string.Concat(network.Logits.Select(logit => $"{(int)MathF.Round(100 * logit)}\n"));
    }
}
