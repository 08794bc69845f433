using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>Moves a network's exact weights against its gradients, and keeps a copy that is rounded as in C.</summary>
internal sealed class Descent
{
    private const int WarmUpSteps = 200;

    private readonly (Layer Exact, Layer Rounded, RotatedAdam Optimiser)[] _layers;
    private readonly int _steps;
    private readonly float _peakRate;
    private int _step;
    private double _usualNorm;

    /// <param name="steps">The rate falls evenly to nearly 0 over these.</param>
    public Descent(Layer[] exact, Layer[] rounded, int steps, float peakRate)
    {
        _layers = [.. exact.Zip(rounded, (one, other) => (one, other, new RotatedAdam(one.Matrix)))];
        (_steps, _peakRate) = (steps, peakRate);
        Array.ForEach(_layers, layer => layer.Exact.RoundInto(layer.Rounded));
    }

    /// <summary>Takes each worker's sums over some frames, and cuts a rare huge gradient to twice the usual.</summary>
    public void Step(Matrix[][] parts, int frames)
    {
        Matrix[] gradients = parts[0];
        foreach ((Matrix sum, Matrix part) in parts.Skip(1).SelectMany(own => gradients.Zip(own)))
        {
            Lanes.AddScaled(sum.All, part.All, 1);
        }

        double norm = Math.Sqrt(gradients.Sum(matrix => Signal.Power(matrix.All) * matrix.All.Length));
        if (!double.IsFinite(norm))
        {
            throw new ArithmeticException("the gradients are no longer finite; try another seed");
        }

        double allowed = _usualNorm == 0 ? norm : Math.Min(norm, 2 * _usualNorm);
        _usualNorm = _usualNorm == 0 ? norm : double.Lerp(_usualNorm, allowed, 0.05);
        float scale = (float)(allowed / norm / frames);
        _step++;
        float rate = _peakRate * Math.Min((float)_step / WarmUpSteps, 1.002f - (float)_step / _steps);
        foreach (((Layer exact, Layer rounded, RotatedAdam optimiser), Matrix gradient) in _layers.Zip(gradients))
        {
            foreach (ref float value in gradient.All)
            {
                value *= scale;
            }

            optimiser.Step(gradient, rate);
            exact.RoundInto(rounded);
        }
    }
}
