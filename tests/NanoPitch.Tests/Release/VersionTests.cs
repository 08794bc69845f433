using System.Text.RegularExpressions;
using Mono.Cecil;

namespace NanoPitch.Tests.Release;

public sealed partial class VersionTests
{
    [Fact]
    public void TheHeadersVersionIsEverybodys()
    {
        string version = string.Join('.', VersionPart()
            .Matches(File.ReadAllText(Repository.PathOf("native-interop", "include", "nanopitch.h")))
            .Select(part => part.Groups[1].Value));

        Assert.Equal(version, ExternalProgram.Run(Tool.Executable, "--version").Succeeded().Output.Trim());
        string[] forDevices = Directory.GetFiles($"{AppContext.BaseDirectory}device", "*.dll");
        Assert.All(
            [typeof(PitchTracker).Assembly.Location, .. forDevices],
            path => Assert.Equal($"{version}.0", AssemblyDefinition.ReadAssembly(path).Name.Version.ToString()));

        // nanoCLR binds a reference by these two numbers, which the first release's assemblies had.
        Assert.StartsWith("1.0.", version);
    }

    [GeneratedRegex(@"#define NANOPITCH_VERSION_[A-Z]+ (\d+)")]
    private static partial Regex VersionPart();
}
