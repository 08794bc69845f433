namespace NanoPitch.Tests.Native;

/// <summary>Builds the CTest project in tests/native and reports each of its programs as a test.</summary>
public class NativeTests
{
    private static readonly CMakeProject Project = new("native");

    public static TheoryData<string> Programs =>
    [
        .. Directory.GetFiles(Repository.PathOf("tests", "native"), "test_*.c")
            .Select(path => Path.GetFileNameWithoutExtension(path)).Order(),
    ];

    [Theory]
    [MemberData(nameof(Programs))]
    public void ProgramPassesOnEveryBuild(string program) => Project.RunTests("--tests-regex", $"^{program}_[a-z]+$");

    [Fact]
    public void OtherChecksPass() => Project.RunTests("--exclude-regex", "^test_");
}
