using System.Runtime.InteropServices;
using NanoPitch.Training.Network;
using TorchSharp;
using static TorchSharp.torch;

namespace NanoPitch.Training;

/// <summary>
/// Adam for one matrix, run in the eigenvectors of its gradients' row and column covariances (the method known as
/// SOAP). The cues are strongly correlated, and the rotation takes that out.
/// </summary>
internal sealed class RotatedAdam(Block weights)
{
    private const double MomentumDecay = 0.95;
    private const double VarianceDecay = 0.99;
    private const double WeightDecay = 0.01;
    private const int StepsPerRotation = 20;

    // TorchSharp can free a Scalar that it made from a number while LibTorch still reads it, so these are kept.
    private static readonly Scalar OldMomentum = MomentumDecay, NewMomentum = 1 - MomentumDecay;
    private static readonly Scalar OldVariance = VarianceDecay, NewVariance = 1 - VarianceDecay;
    private static readonly Scalar One = 1.0, LeastSpread = 1e-7, LeastCovariance = 1e-12;

    private readonly Tensor _momentum = zeros(weights.Rows, weights.Columns);
    private readonly Tensor _variance = zeros(weights.Rows, weights.Columns);
    private readonly Tensor _rowCovariance = eye(weights.Rows).mul_(LeastCovariance);
    private readonly Tensor _columnCovariance = eye(weights.Columns).mul_(LeastCovariance);
    private readonly Tensor _rowAxes = eye(weights.Rows);
    private readonly Tensor _columnAxes = eye(weights.Columns);
    private int _steps;

    public void Step(Block gradients, double rate)
    {
        using var scope = NewDisposeScope();
        Tensor gradient = gradients.ToTensor();
        _rowCovariance.addmm_(gradient, gradient.t(), (float)VarianceDecay, 1);
        _columnCovariance.addmm_(gradient.t(), gradient, (float)VarianceDecay, 1);
        if (_steps++ % StepsPerRotation == 0)
        {
            _rowAxes.copy_(linalg.eigh(_rowCovariance.@double(), 'L').Item2);
            _columnAxes.copy_(linalg.eigh(_columnCovariance.@double(), 'L').Item2);
        }

        Tensor rotated = _rowAxes.t().mm(gradient).mm(_columnAxes);
        _momentum.mul_(OldMomentum).add_(gradient, NewMomentum);
        _variance.mul_(OldVariance).add_(rotated.mul_(rotated), NewVariance);
        Tensor spread = _variance.sqrt().add_(LeastSpread, One);
        Tensor direction = _rowAxes.mm(_rowAxes.t().mm(_momentum).mm(_columnAxes).div_(spread)).mm(_columnAxes.t());

        Span<float> moves = MemoryMarshal.Cast<byte, float>(direction.contiguous().bytes);
        Span<float> values = weights.All;
        double startCorrection = Math.Sqrt(1 - Math.Pow(VarianceDecay, _steps));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= (float)(rate * (startCorrection * moves[i] + WeightDecay * values[i]));
        }
    }
}
