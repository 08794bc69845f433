using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;

namespace NanoPitch.Training;

/// <summary>One thread's share of a batch: some running scenes, each replaced by a new mixture when it ends.</summary>
internal sealed class Worker
{
    public const int Scenes = 24;

    private const double BenchShare = 0.25;

    private readonly Carry?[] _carries = new Carry?[Scenes];
    private readonly SourcePool _pool;
    private readonly SeededRandom _random;
    private readonly ForwardPass _forward;
    private readonly BackwardPass _backward;
    private readonly Loss _loss = new();

    public Worker(Weights weights, SourcePool pool, long seed)
    {
        Tape tape = new(weights.Shape);
        _pool = pool;
        _random = new(seed);
        Gradients = new(weights.Shape);
        _forward = new(weights, tape);
        _backward = new(weights, tape, Gradients);
    }

    public Weights Gradients { get; }

    /// <summary>Moves every scene on by one stretch, and sums the gradients.</summary>
    public void Step()
    {
        foreach (Block block in Gradients.Blocks)
        {
            block.All.Clear();
        }

        foreach (ref Carry? carry in _carries.AsSpan())
        {
            if (carry is null || carry.Stream.HopsLeft == 0)
            {
                Scene scene = _random.Chance(BenchShare)
                    ? Scene.OfBench(_random, _pool, Tape.Hops)
                    : Scene.OfTalk(_random, _pool, Tape.Hops);
                carry = new(Gradients.Shape, scene);
            }

            _forward.Run(carry, _loss);
            _backward.Run();
        }
    }
}
