namespace NanoPitch.Tests.Support;

/// <summary>A CMake project in tests/, built under artifacts/ when it is first needed.</summary>
internal sealed class CMakeProject(string name, params string[] options)
{
    private readonly Lazy<string> built = new(() =>
    {
        string build = Repository.PathOf("artifacts", $"{name}-tests");
        ExternalProgram.Run(
            "cmake", ["-S", Repository.PathOf("tests", name), "-B", build, "-DCMAKE_RULE_MESSAGES=OFF", .. options])
            .Succeeded();
        ExternalProgram.Run("cmake", "--build", build, "--config", "Debug", "--parallel", "2").Succeeded();
        return build;
    });

    /// <summary>Asserts that the CTest tests which <paramref name="selection"/> picks exist and pass.</summary>
    public void RunTests(params string[] selection) =>
        ExternalProgram.Run(
            "cmake",
            [
                "-E", "chdir", built.Value, "ctest", "-C", "Debug", "--output-on-failure", "--no-tests=error",
                .. selection,
            ])
            .Succeeded();

    public RunResult Run(string program, params string[] arguments) =>
        ExternalProgram.Run(Path.Combine(built.Value, program), arguments);
}
