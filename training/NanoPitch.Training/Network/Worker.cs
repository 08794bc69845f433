using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>One thread's share of a batch: running scenes, each replaced by a new mixture when it ends.</summary>
internal sealed class Worker
{
    public const int ScenesPerStep = 48;

    // Scenes take turns, or a batch would be much like the last for as long as a scene lasts.
    private const int RunningScenes = 240;

    private readonly Queue<(Scene Scene, RecurrentState State)> _running = [];
    private readonly SceneMixer _mixer;
    private readonly Func<SceneKind, float> _lossWeight;
    private readonly ForwardPass _forward;
    private readonly BackwardPass _backward;
    private readonly Loss _loss;

    public Worker(Weights weights, SceneMixer mixer, Func<SceneKind, float> lossWeight)
    {
        Tape tape = new(weights.Shape);
        (_mixer, _lossWeight, Gradients) = (mixer, lossWeight, new(weights.Shape));
        (_forward, _backward, _loss) = (new(weights, tape), new(weights, tape, Gradients), new(tape));
    }

    public Weights Gradients { get; }

    /// <summary>Moves some scenes on by one stretch, and sums the gradients.</summary>
    public void Step()
    {
        foreach (Matrix matrix in Gradients.Matrices)
        {
            matrix.All.Clear();
        }

        _forward.ReadWeights();
        _backward.ReadWeights();
        for (int left = ScenesPerStep; left > 0; left--)
        {
            (Scene scene, RecurrentState state) = _running.Count < RunningScenes ? NewScene() : _running.Dequeue();
            _forward.Run(state);
            _loss.Of(scene.Labels, state.Hops - Tape.Hops, _lossWeight(scene.Kind));
            _backward.Run();
            if (state.Hops + Tape.Hops <= scene.Labels.Length)
            {
                _running.Enqueue((scene, state));
            }
        }
    }

    private (Scene, RecurrentState) NewScene()
    {
        Scene scene = _mixer.Next();
        return (scene, new(Gradients.Shape, new CueStream(scene.Pcm)));
    }
}
