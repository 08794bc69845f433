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

    /// <summary>
    /// TinyCC takes none of the hints in kernels/compiler.h, so it builds what any C99 compiler gets.
    /// </summary>
    [TheoryNeeding("tcc")]
    [MemberData(nameof(Programs))]
    public void ProgramPassesInPlainC99(string program)
    {
        using TempFolder folder = new();
        string executable = Path.Combine(folder.Path, program);
        ExternalProgram.Run(
            "tcc",
            [
                "-Wall", "-Werror", "-Inative-interop/include", "-Inative-interop/src", "-o", executable,
                $"tests/native/{program}.c",
                .. Directory.GetFiles(Repository.PathOf("native-interop", "src"), "*.c", SearchOption.AllDirectories),
                "-lm",
            ]).Succeeded();
        ExternalProgram.Run(executable).Succeeded();
    }
}
