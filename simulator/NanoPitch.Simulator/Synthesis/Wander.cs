namespace NanoPitch.Simulator.Synthesis;

/// <summary>A smooth random curve around 0, with about unit spread.</summary>
internal sealed class Wander
{
    private readonly float[] _knots;
    private readonly double _knotsPerSecond;

    public Wander(SeededRandom random, double seconds, double knotsPerSecond)
    {
        _knotsPerSecond = knotsPerSecond;
        _knots = Noises.White(random, (int)((seconds + Signal.HopSeconds) * _knotsPerSecond) + 2);
    }

    /// <summary>Rises from 0 to 1 as <paramref name="share"/> does, level at both ends.</summary>
    public static double Ease(double share) => share * share * (3 - 2 * share);

    public double At(double seconds)
    {
        double position = seconds * _knotsPerSecond;
        int knot = (int)position;
        return double.Lerp(_knots[knot], _knots[knot + 1], Ease(position - knot));
    }
}
