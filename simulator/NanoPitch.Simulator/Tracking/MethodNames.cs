using System.Text;

namespace NanoPitch.Simulator.Tracking;

/// <summary>The methods as users spell them.</summary>
internal static class MethodNames
{
    /// <summary>In the order of <see cref="PitchMethod"/>, whose FusedLite is fused-lite.</summary>
    public static readonly string[] All = Array.ConvertAll(Enum.GetNames<PitchMethod>(), Spell);

    public static string Of(PitchMethod method) => All[(int)method];

    public static PitchMethod Parse(string name) => Array.IndexOf(All, name.ToLowerInvariant()) is >= 0 and int index
        ? (PitchMethod)index
        : throw new ArgumentException($"there is no method '{name}'; choose from {string.Join(", ", All)}");

    private static string Spell(string member)
    {
        StringBuilder name = new();
        foreach (char letter in member)
        {
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return name.ToString();
    }
}
