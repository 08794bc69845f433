using System.Runtime.Intrinsics;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Network;
using NanoPitch.Training.Numerics;
using static NanoPitch.Training.Numerics.Lanes;
using static NanoPitch.Training.Speech.SpeechWeights;

namespace NanoPitch.Training.Speech;

/// <summary>The speech network in floats, along some reels side by side. The golden test holds the C to it.</summary>
/// <remarks>Each matrix has a row for each reel at each step. An error is a gradient of the loss.</remarks>
internal sealed unsafe class SpeechNetwork(SpeechWeights weights, Reel[] reels, int stretchSteps)
{
    private readonly Matrix _cues = new(stretchSteps * reels.Length, Inputs);
    private readonly Matrix _features = new(stretchSteps * reels.Length, Features);
    private readonly Matrix _memoryInputs = new(stretchSteps * reels.Length, Features + Units);
    private readonly Matrix _sums = new(stretchSteps * reels.Length, Gates + Units);
    private readonly Matrix _units = new(stretchSteps * reels.Length, Units);
    private readonly Matrix _sumErrors = new(stretchSteps * reels.Length, Gates + Units);
    private readonly Matrix _featureErrors = new(stretchSteps * reels.Length, Features);

    // Of the features, then of the units, at one step.
    private readonly Matrix _inputErrors = new(reels.Length, Features + Units);
    private readonly Matrix _memoryWeights = new(Gates + Units, Features + Units);
    private readonly Matrix _cueOffsets = new(reels.Length, Inputs);
    private int _firstStep = -stretchSteps;

    /// <summary>[step, reel] of the last stretch, to base 2.</summary>
    public float[] Logits { get; } = new float[stretchSteps * reels.Length];

    /// <summary>
    /// Shifts each reel's cues at random from now on, so that no decision rests on the exact value of one.
    /// </summary>
    public void ShiftCues(SeededRandom random, float spread)
    {
        for (int reel = 0; reel < reels.Length; reel++)
        {
            for (int input = 0; input < Inputs; input++)
            {
                _cueOffsets[reel][input] = input == BiasInput ? 0 : spread * random.Normal();
            }
        }
    }

    /// <summary>Moves on by a stretch. A reel goes round again at its end.</summary>
    public void Run()
    {
        _firstStep += stretchSteps;
        for (int row = 0; row < Logits.Length; row++)
        {
            (Reel reel, int step) = PlaceOf(row);
            ToFloats(reel.CuesQ11.AsSpan(step * Inputs, Inputs), 1 / Definition.ValueScale, _cues.Row(row));
            AddScaled(_cues[row], _cueOffsets[row % reels.Length], 1, Inputs);
        }

        _features.SetProduct(_cues.From(0), weights.Feature);
        _sums.All.Clear();
        for (int first = 0; first < Logits.Length; first += reels.Length)
        {
            for (int row = first; row < first + reels.Length; row++)
            {
                GatherMemoryInputs(row);
            }

            Product.Add(_memoryInputs.From(first), weights.Memory, _sums[first], reels.Length);
            for (int row = first; row < first + reels.Length; row++)
            {
                GatedUnits.Update(_sums[row], _memoryInputs[row] + Features, _units[row], Gates, Units);
                Logits[row] = Dot(_units[row], weights.Head.Start, Units);
            }
        }
    }

    /// <summary>Adds the gradients of the last stretch's weighted cross-entropy, in bits.</summary>
    public void AddGradients(SpeechWeights gradients)
    {
        _memoryWeights.CopyTransposed(weights.Memory);
        _inputErrors.All.Clear();
        for (int first = Logits.Length - reels.Length; first >= 0; first -= reels.Length)
        {
            for (int row = first; row < first + reels.Length; row++)
            {
                ThroughUnits(row, _inputErrors[row - first], gradients.Head.Start);
            }

            Product.Add(_sumErrors.From(first), _memoryWeights, _inputErrors.Start, reels.Length);
            for (int row = first; row < first + reels.Length; row++)
            {
                ThroughMemoryInputs(row, _inputErrors[row - first]);
            }

            // A step at a time, while its rows are in the cache.
            Product.Add(
                new Factor(_memoryInputs[first], 1, _memoryInputs.Stride), _sumErrors[first], Gates + Units,
                reels.Length, gradients.Memory.Start, Features + Units);
            Product.Add(
                new Factor(_cues[first], 1, Inputs), _featureErrors[first], Features, reels.Length,
                gradients.Feature.Start, Inputs);
        }
    }

    private (Reel Reel, int Step) PlaceOf(int row)
    {
        (int step, int reel) = Math.DivRem(row, reels.Length);
        return (reels[reel], (_firstStep + step) % reels[reel].Steps);
    }

    private void GatherMemoryInputs(int row)
    {
        float* inputs = _memoryInputs[row];
        for (int n = 0; n < Features; n += Count)
        {
            At(inputs + n) = Vector256.ClampNative(At(_features[row] + n), default, Vector256.Create(GreatestFeature));
        }

        Copy(inputs + Features, _units[(row >= reels.Length ? row : row + Logits.Length) - reels.Length], Units);
        Forget(row, inputs + Features);
    }

    private void ThroughUnits(int row, float* inputErrors, float* headGradients)
    {
        (Reel reel, int step) = PlaceOf(row);
        float error = float.IsNaN(reel.Speech[step]) ? 0 : Loss.Probability(Logits[row]) - reel.Speech[step];
        error *= reel.LossWeights[step];
        AddScaled(headGradients, _units[row], error, Units);
        AddScaled(inputErrors + Features, weights.Head.Start, error, Units);
        GatedUnits.CarryBack(
            _sums[row], _memoryInputs[row] + Features, inputErrors + Features, _sumErrors[row], Gates, Units);
        new Span<float>(inputErrors, Features).Clear();
    }

    private void ThroughMemoryInputs(int row, float* inputErrors)
    {
        for (int n = 0; n < Features; n += Count)
        {
            Vector256<float> sum = At(_features[row] + n);
            At(_featureErrors[row] + n) = At(inputErrors + n) & Vector256.GreaterThan(sum, default)
                & Vector256.LessThan(sum, Vector256.Create(GreatestFeature));
        }

        Forget(row, inputErrors + Features);
    }

    /// <summary>Takes from the last step's units, or from their errors, what does not reach this step.</summary>
    private void Forget(int row, float* units)
    {
        (Reel reel, int step) = PlaceOf(row);
        AddScaled(units, units, reel.BeginsScene[step] ? -1 : -Leak, Units);
    }
}
