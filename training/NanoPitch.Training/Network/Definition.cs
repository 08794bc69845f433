using System.Runtime.InteropServices;

namespace NanoPitch.Training.Network;

/// <summary>What native-interop/src/methods/fused/definition.h says, read from the compiled C.</summary>
internal static partial class Definition
{
    public const string Library = "nanopitch_cues";

    public static readonly IReadOnlyDictionary<string, int> Constants = ReadConstants();
    public static readonly string[] CandidateCues = ReadNames(ofFrame: 0), FrameCues = ReadNames(ofFrame: 1);

    public static readonly int Candidates = Constants["NP_CANDIDATES"];
    public static readonly int Shared = Constants["NP_SHARED_CHANNELS"];
    public static readonly int NewestDelayHops = Constants["NP_NEWEST_DELAY_HOPS"];
    public static readonly int LookAhead = Constants["NP_LOOK_AHEAD_HOPS"], Terms = LookAhead + 1;
    public static readonly float OwnTermScale = 1 << Constants["NP_OWN_TERM_BITS"];
    public static readonly float ValueScale = 1 << Constants["NP_VALUE_BITS"];
    public static readonly float WeightScale = 1 << Constants["NP_WEIGHT_BITS"];
    public static readonly float GreatestChannel = (1 << Constants["NP_DENSE_OUTPUT_BITS"]) / ValueScale;
    public static readonly float GreatestWeight = Constants["NP_GREATEST_WEIGHT"] / WeightScale;
    public static readonly float GreatestTermWeight = Constants["NP_GREATEST_TERM_WEIGHT"] / WeightScale;

    private static readonly float LowestHz = Constants["NANOPITCH_LOWEST_HZ"], Semitones = Constants["NP_SEMITONES"];

    /// <summary>A pitch's place among the candidates, whose middles are whole numbers.</summary>
    public static float PlaceOf(float hz) => Semitones * MathF.Log2(hz / LowestHz) - 0.5f;

    private static Dictionary<string, int> ReadConstants()
    {
        Dictionary<string, int> constants = [];
        while (Marshal.PtrToStringUTF8(Constant((nuint)constants.Count, out int value)) is { } name)
        {
            constants.Add(name, value);
        }

        return constants;
    }

    private static string[] ReadNames(int ofFrame) =>
        Marshal.PtrToStringUTF8(CueNames(ofFrame))!.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [LibraryImport(Library, EntryPoint = "nanopitch_definition")]
    private static partial nint Constant(nuint index, out int value);

    [LibraryImport(Library, EntryPoint = "nanopitch_cue_names")]
    private static partial nint CueNames(int ofFrame);
}
