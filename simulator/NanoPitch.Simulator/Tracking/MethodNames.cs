namespace NanoPitch.Simulator.Tracking;

/// <summary>The methods as users spell them.</summary>
internal static class MethodNames
{
    /// <summary>In the order of <see cref="PitchMethod"/>.</summary>
    public static readonly string[] All =
    [
        "fused", "fused-lite", "complex", "cep", "hps", "srh", "cep-phase", "hps-phase", "srh-phase",
        "acf-short", "acf-refined", "acf-adaptive",
    ];

    public static string Of(PitchMethod method) => All[(int)method];

    public static PitchMethod Parse(string name) => Array.IndexOf(All, name.ToLowerInvariant()) is >= 0 and int index
        ? (PitchMethod)index
        : throw new ArgumentException($"there is no method '{name}'; choose from {string.Join(", ", All)}");
}
