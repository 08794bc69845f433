using System.Runtime.InteropServices;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training.Speech;

/// <summary>Scenes end to end, as the speech network meets them: one row of a batch, with a step every 20 ms.</summary>
internal sealed class Reel(int steps)
{
    /// <summary>[step, input]</summary>
    public short[] CuesQ11 { get; } = new short[steps * SpeechWeights.Inputs];

    /// <summary>Of the frame that is settled at each step.</summary>
    public float[] Speech { get; } = new float[steps];

    public float[] LossWeights { get; } = new float[steps];

    public SceneKind[] Kinds { get; } = new SceneKind[steps];

    public bool[] BeginsScene { get; } = new bool[steps];

    public int Steps => steps;

    /// <summary>Plays scenes through a trained pitch network until the reel is full.</summary>
    public static Reel Record(Func<Scene> nextScene, Weights pitch, int steps)
    {
        Reel reel = new(steps);
        ForwardPass forward = new(pitch, new(pitch.Shape));
        forward.ReadWeights();
        for (int step = 0; step < steps;)
        {
            Scene scene = nextScene();
            Activity.Smooth(scene.Labels);
            List<short> cuesQ11 = [];
            RecurrentState state = new(pitch.Shape, new CueStream(scene.Pcm) { SpeechCuesQ11 = cuesQ11 });
            while (state.Hops + Tape.Hops <= scene.Labels.Length)
            {
                forward.Run(state);
            }

            reel.BeginsScene[step] = true;
            for (int hop = 0; hop < state.Hops && step < steps; hop += SpeechWeights.HopsPerStep, step++)
            {
                CollectionsMarshal.AsSpan(cuesQ11).Slice(hop * SpeechWeights.Inputs, SpeechWeights.Inputs)
                    .CopyTo(reel.CuesQ11.AsSpan(step * SpeechWeights.Inputs));
                int frame = hop + 1 - Definition.NewestDelayHops - Definition.LookAhead;
                reel.Speech[step] = frame < 0 ? float.NaN : scene.Labels[frame].Speech;
                reel.Kinds[step] = scene.Kind;
            }
        }

        reel.Weigh();
        return reel;
    }

    /// <summary>
    /// The longer nobody has spoken, the less likely anybody is to. So the word that ends a wait counts for more, or
    /// the network would learn to doubt it.
    /// </summary>
    public void Weigh()
    {
        const double WordSeconds = 0.3;
        double waitSeconds = 0, wordEndSeconds = 0, wordWeight = 1;
        for (int step = 0; step < steps; step++)
        {
            (double now, bool isSpeech) = (step * SpeechWeights.StepSeconds, Speech[step] > 0);
            waitSeconds = BeginsScene[step] ? 0 : waitSeconds + SpeechWeights.StepSeconds;
            if (isSpeech && waitSeconds > 1)
            {
                (wordEndSeconds, wordWeight) = (now + WordSeconds, Recipe.FirstWordWeight(waitSeconds));
            }

            waitSeconds = isSpeech ? 0 : waitSeconds;
            LossWeights[step] = Recipe.SpeechLossWeight(Kinds[step], isSpeech)
                * (isSpeech && now < wordEndSeconds ? (float)wordWeight : 1);
        }
    }
}
