using System.Globalization;

namespace NanoPitch.Tests.Native;

/// <summary>
/// Runs tests/safety: the C module under AddressSanitizer, UndefinedBehaviorSanitizer and range checks.
/// </summary>
public class SafetyTests
{
    private static readonly CMakeProject Project = new("safety", "-DCMAKE_C_COMPILER=clang");

    public static TheoryData<PitchMethod> Methods => [.. Enum.GetValues<PitchMethod>()];

    [TheoryNeeding("clang")]
    [MemberData(nameof(Methods))]
    public void HostileAudioGivesTheSameSoundFramesInPortableAndTunedKernels(PitchMethod method)
    {
        string id = ((int)method).ToString(CultureInfo.InvariantCulture);
        string portableDigest = Assert.Single(Project.Run("hostile_audio_checked", id).Succeeded().OutputLines);
        Assert.All(
            ["tuned", "fastest"],
            kernels =>
                Assert.Equal([portableDigest], Project.Run($"hostile_audio_{kernels}", id).Succeeded().OutputLines));
    }

    [FactNeeding("clang")]
    public void InvalidSettingsAreRefused() => Project.Run("invalid_settings").Succeeded();

    [TheoryNeeding("clang")]
    [InlineData("fuzz_audio", 2000)]
    [InlineData("fuzz_calls", 10000)]
    public void SeededFuzzingFindsNothing(string target, int runs)
    {
        string findings = Repository.PathOf("artifacts", $"{target}-");
        RunResult result = Project.Run(
            target, "-seed=1", $"-runs={runs}", "-len_control=0", "-max_len=300", $"-artifact_prefix={findings}");
        Assert.Contains($"Done {runs} runs", result.Succeeded().Error, StringComparison.Ordinal);
    }
}
