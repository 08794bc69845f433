using MathNet.Numerics.LinearAlgebra;

namespace NanoPitch.Training.Numerics;

/// <summary>
/// Adam for one matrix, run in the eigenvectors of its gradients' row and column covariances (the method known as
/// SOAP). The cues are strongly correlated, and the rotation takes that out.
/// </summary>
internal sealed unsafe class RotatedAdam(Matrix weights)
{
    private const float MomentumDecay = 0.95f;
    private const float VarianceDecay = 0.99f;
    private const float WeightDecay = 0.01f;
    private const float LeastSpread = 1e-7f;

    private readonly Axes _rows = new(weights.Rows), _columns = new(weights.Columns);
    private readonly Matrix _momentum = Like(weights), _variance = Like(weights);
    private readonly Matrix _half = Like(weights), _rotated = Like(weights);
    private readonly Matrix _transposed = new(weights.Columns, weights.Rows);
    private int _steps, _nextRotation;

    public void Step(Matrix gradient, float rate)
    {
        _transposed.CopyTransposed(gradient);
        _rows.Observe(_transposed);
        _columns.Observe(gradient);
        if (_steps++ == _nextRotation)
        {
            // The axes soon settle, and finding them is dear.
            _nextRotation += Math.Clamp(_steps / 20, 10, 200);
            _rows.Refresh();
            _columns.Refresh();
        }

        Span<float> momentum = _momentum.All, variance = _variance.All, rotated = _rotated.All, values = weights.All;
        Span<float> slopes = gradient.All;
        Rotate(gradient);
        for (int n = 0; n < values.Length; n++)
        {
            momentum[n] = float.Lerp(slopes[n], momentum[n], MomentumDecay);
            variance[n] = float.Lerp(rotated[n] * rotated[n], variance[n], VarianceDecay);
        }

        Rotate(_momentum);
        for (int n = 0; n < values.Length; n++)
        {
            rotated[n] /= MathF.Sqrt(variance[n]) + LeastSpread;
        }

        _half.SetProduct(_rows.Vectors.From(0), _rotated);
        _rotated.SetProduct(_half.From(0), _columns.Inverse);
        Lanes.AddScaled(values, values, -rate * WeightDecay);
        Lanes.AddScaled(values, rotated, -rate * MathF.Sqrt(1 - MathF.Pow(VarianceDecay, _steps)));
    }

    private static Matrix Like(Matrix other) => new(other.Rows, other.Columns);

    private void Rotate(Matrix matrix)
    {
        _half.SetProduct(_rows.Inverse.From(0), matrix);
        _rotated.SetProduct(_half.From(0), _columns.Vectors);
    }

    private sealed class Axes(int size)
    {
        private readonly Matrix _covariance = new(size, size);

        /// <summary>An eigenvector in each column.</summary>
        public Matrix Vectors { get; } = new(size, size);

        public Matrix Inverse { get; } = new(size, size);

        /// <summary>Each row is one sample.</summary>
        public void Observe(Matrix samples)
        {
            Lanes.AddScaled(_covariance.All, _covariance.All, VarianceDecay - 1);
            Product.Add(samples.Transposed, samples, _covariance.Start, size);
        }

        public void Refresh()
        {
            Matrix<double> vectors = Matrix<double>.Build
                .Dense(size, size, (row, column) => _covariance[row][column] + (row == column ? 1e-12 : 0))
                .Evd(Symmetricity.Symmetric).EigenVectors;
            foreach ((int row, int column, double value) in vectors.EnumerateIndexed())
            {
                Vectors[row][column] = Inverse[column][row] = (float)value;
            }
        }
    }
}
