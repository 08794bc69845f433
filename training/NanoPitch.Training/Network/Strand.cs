namespace NanoPitch.Training.Network;

/// <summary>A row or a column of a matrix, as places among all its values.</summary>
internal readonly record struct Strand(int First, int Stride, int Count)
{
    public int this[int index] => First + index * Stride;
}
