namespace NanoPitch.Training.Network;

/// <summary>The sizes of one method's network.</summary>
/// <param name="Size">What the C names call it.</param>
internal sealed record Shape(string Method, string Size)
{
    public static readonly Shape[] All = [new("fused", "full"), new("fused-lite", "lite")];

    /// <summary>The cues of each candidate.</summary>
    public int Inputs { get; } = Read(Size, "INPUTS");

    public int Channels { get; } = Read(Size, "CHANNELS");

    public int Memory { get; } = Read(Size, "MEMORY");

    public int Gates { get; } = Read(Size, "GATES");

    /// <summary>Some of a candidate's lower neighbour's channels, its own, and some of its upper neighbour's.</summary>
    public int Recurrent => Channels + 2 * Definition.Shared;

    /// <summary>The gates, then the units' targets.</summary>
    public int MemorySums => Gates + Memory;

    public int UnitsStart => Definition.FrameCues.Length + Channels;

    /// <summary>The frame cues, the pooled channels and the units.</summary>
    public int MemoryInputs => UnitsStart + Memory;

    /// <summary>The terms of the voicing logits, then each channel's context.</summary>
    public int Heads => Definition.Terms + Channels;

    private static int Read(string size, string what) => Definition.Constants[$"NP_{size.ToUpperInvariant()}_{what}"];
}
