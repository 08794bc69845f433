namespace NanoPitch.Training.Network;

/// <summary>What a network carries from one stretch of a scene to the next.</summary>
internal sealed class RecurrentState(Shape shape, ICues cues)
{
    public ICues Cues => cues;

    /// <summary>A row for each candidate, between the zeros that the outermost ones share.</summary>
    public float[] Channels { get; } = new float[Definition.Candidates * shape.Channels + 2 * Definition.Shared];

    public float[] Units { get; } = new float[shape.Memory];

    public float[] Heads { get; } = new float[shape.Heads];

    /// <summary>[frame, candidate], the oldest frame first.</summary>
    public float[] PitchLogits { get; } = new float[Definition.Terms * Definition.Candidates];

    public int Hops { get; set; }
}
