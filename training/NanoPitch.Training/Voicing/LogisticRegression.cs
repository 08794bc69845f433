using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace NanoPitch.Training.Voicing;

/// <summary>Maximum likelihood by Newton's method.</summary>
internal static class LogisticRegression
{
    private const int MostSteps = 50;
    private const double SettledStep = 1e-8;

    public static double Logit(double[] weights, Example example) =>
        weights.Zip(example.Cues, (weight, cue) => weight * cue).Sum();

    public static double[] Fit(Example[] examples)
    {
        Matrix<double> cues = Matrix<double>.Build.DenseOfRowArrays(examples.Select(one => one.Cues));
        Vector<double> truth = Vector<double>.Build.DenseOfEnumerable(examples.Select(one => one.Voiced ? 1.0 : 0));
        Vector<double> weights = Vector<double>.Build.Dense(cues.ColumnCount);
        for (int count = 0; count < MostSteps; count++)
        {
            Vector<double> chance = (cues * weights).Map(SpecialFunctions.Logistic);
            Matrix<double> weighted = cues.MapIndexed((row, _, cue) => cue * chance[row] * (1 - chance[row]));
            Vector<double> step = cues.TransposeThisAndMultiply(weighted)
                .Solve(cues.TransposeThisAndMultiply(truth - chance));
            weights += step;
            if (step.L2Norm() < SettledStep)
            {
                return weights.ToArray();
            }
        }

        throw new InvalidDataException("the fit does not settle; the corpus needs voiced and unvoiced frames");
    }
}
