using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Tests.Training;

public class NumericsTests
{
    [Fact]
    public void ASumOfAnyLengthLeavesWhatFollowsItAlone() => Assert.All(Enumerable.Range(0, 20), length =>
    {
        float[] sums = new float[32], values = [.. Enumerable.Repeat(1f, 32)];
        Lanes.AddScaled(sums.AsSpan(0, length), values, 2);
        Assert.Equal(sums.Select((_, n) => n < length ? 2f : 0), sums);
    });

    [Fact]
    public void AProductOfAnyShapeIsItsPlainSum() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        SeededRandom random = new(seed);
        (int rows, int depth, int columns) = (random.Integer(1, 30), random.Integer(1, 13), random.Integer(1, 120));
        (Matrix left, Matrix right) = (RandomMatrix(random, rows, depth), RandomMatrix(random, depth, columns));
        Matrix product = new(rows, columns);
        product.SetProduct(left.From(0), right);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                float sum = Enumerable.Range(0, depth).Sum(k => left.Row(row)[k] * right.Row(k)[column]);
                Assert.Equal(sum, product.Row(row)[column], 1e-4f);
            }
        }
    });

    private static Matrix RandomMatrix(SeededRandom random, int rows, int columns)
    {
        Matrix matrix = new(rows, columns);
        foreach (ref float value in matrix.All)
        {
            value = random.Normal();
        }

        return matrix;
    }
}
