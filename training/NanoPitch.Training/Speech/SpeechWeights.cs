using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Network;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Speech;

/// <summary>The speech network's weights, or their gradients: np_speech_model_t in floats.</summary>
internal sealed class SpeechWeights
{
    public static readonly int Inputs = Definition.Constants["NP_SPEECH_INPUTS"];
    public static readonly int Features = Definition.Constants["NP_SPEECH_FEATURES"];
    public static readonly int Units = Definition.Constants["NP_SPEECH_UNITS"];
    public static readonly int Gates = Definition.Constants["NP_SPEECH_GATES"];
    public static readonly int HopsPerStep = Definition.Constants["NP_SPEECH_HOPS"];
    public static readonly double StepSeconds = HopsPerStep * Signal.HopSeconds;
    public static readonly int BiasInput = Array.IndexOf(Definition.FrameCues, "BIAS");
    public static readonly float Leak = 1f / (1 << Definition.Constants["NP_SPEECH_LEAK_BITS"]);
    public static readonly float GreatestFeature =
        (1 << Definition.Constants["NP_SPEECH_FEATURE_BITS"]) / Definition.ValueScale;

    public SpeechWeights() => Layers =
    [
        new("features", Feature, Storage.Bytes, IsTransposed: true),
        new("memory", Memory, Storage.Bytes, IsTransposed: true),
        new("head_weights_q10", Head, Storage.Halfwords),
    ];

    /// <summary>[input, feature]</summary>
    public Matrix Feature { get; } = new(Inputs, Features);

    /// <summary>[features then units, gates then targets]</summary>
    public Matrix Memory { get; } = new(Features + Units, Gates + Units);

    public Matrix Head { get; } = new(1, Units);

    public Layer[] Layers { get; }

    public Matrix[] Matrices => [Feature, Memory, Head];

    public static SpeechWeights Random(SeededRandom random)
    {
        SpeechWeights weights = new();
        foreach (Matrix matrix in weights.Matrices)
        {
            foreach (ref float weight in matrix.All)
            {
                weight = 0.1f * random.Normal();
            }
        }

        // The first feature starts as a constant, by which the gates start out at many speeds. The rest start alive.
        for (int input = 0; input < Inputs; input++)
        {
            weights.Feature.Row(input)[0] = 0;
        }

        Span<float> biases = weights.Feature.Row(BiasInput);
        biases.Fill(0.5f);
        biases[0] = 1;
        for (int gate = 0; gate < Gates; gate++)
        {
            weights.Memory.Row(0)[gate] = -1.5f * gate / Gates;
        }

        return weights;
    }
}
