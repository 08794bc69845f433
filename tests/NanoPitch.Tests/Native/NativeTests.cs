namespace NanoPitch.Tests.Native;

/// <summary>Builds the CTest project in tests/native and reports each of its programs as a test.</summary>
public class NativeTests
{
    private static readonly string Sources = Repository.PathOf("tests", "native");
    private static readonly string Build = Repository.PathOf("artifacts", "native-tests");

    private static readonly Lazy<RunResult> Built = new(() =>
    {
        ExternalProgram.Run("cmake", "-S", Sources, "-B", Build).Succeeded();
        return ExternalProgram.Run("cmake", "--build", Build, "--config", "Debug", "--parallel", "2").Succeeded();
    });

    public static TheoryData<string> Programs =>
        [.. Directory.GetFiles(Sources, "test_*.c").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    [Theory]
    [MemberData(nameof(Programs))]
    public void ProgramPassesOnEveryBuild(string program) => RunCTest("--tests-regex", $"^{program}_[a-z]+$");

    [Fact]
    public void OtherChecksPass() => RunCTest("--exclude-regex", "^test_");

    private static void RunCTest(string selector, string pattern)
    {
        _ = Built.Value;
        ExternalProgram.Run(
            "cmake", "-E", "chdir", Build,
            "ctest", "-C", "Debug", "--output-on-failure", "--no-tests=error", selector, pattern).Succeeded();
    }
}
