using System.Runtime.Intrinsics;
using static NanoPitch.Training.Numerics.Lanes;

namespace NanoPitch.Training.Network;

/// <summary>What gated_units.c does with its sums, and the way back. The gates' sums come first.</summary>
internal static unsafe class GatedUnits
{
    private const float SquashReach = 2;

    public static void Update(float* sums, float* lastUnits, float* units, int gates, int count)
    {
        for (int first = 0; first < gates; first += Count)
        {
            Vector256<float> gate = Gate(At(sums + first));
            for (int n = first; n < count; n += gates)
            {
                At(units + n) = At(lastUnits + n) + gate * (Squash(At(sums + gates + n)) - At(lastUnits + n));
            }
        }
    }

    /// <summary>Writes the sums' errors, and leaves of the units' what passes straight to the last step.</summary>
    public static void CarryBack(
        float* sums, float* lastUnits, float* unitErrors, float* sumErrors, int gates, int count)
    {
        for (int first = 0; first < gates; first += Count)
        {
            Vector256<float> gate = Gate(At(sums + first)), gateError = default;
            for (int n = first; n < count; n += gates)
            {
                Vector256<float> error = At(unitErrors + n), targetSum = At(sums + gates + n);
                gateError += error * (Squash(targetSum) - At(lastUnits + n));
                At(sumErrors + gates + n) = error * gate * SquashSlope(targetSum);
                At(unitErrors + n) = error - error * gate;
            }

            At(sumErrors + first) = gateError * SquashSlope(At(sums + first)) * 0.5f;
        }
    }

    private static Vector256<float> Gate(Vector256<float> sum) => (Vector256<float>.One + Squash(sum)) * 0.5f;

    private static Vector256<float> Squash(Vector256<float> x)
    {
        x = Vector256.ClampNative(x, Vector256.Create(-SquashReach), Vector256.Create(SquashReach));
        return x - x * Vector256.Abs(x) * (0.5f / SquashReach);
    }

    private static Vector256<float> SquashSlope(Vector256<float> x) =>
        Vector256.MaxNative(Vector256<float>.One - Vector256.Abs(x) * (1 / SquashReach), default);
}
