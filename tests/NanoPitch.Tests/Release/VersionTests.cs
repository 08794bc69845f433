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
        Assert.Equal($"{version}.0", typeof(PitchTracker).Assembly.GetName().Version!.ToString());
    }

    /// <summary>nanoCLR binds a reference by these two numbers, which the first release's assemblies had.</summary>
    [Fact]
    public void ABoardsAssembliesKeepTheVersionThatNanoClrBindsBy()
    {
        string[] paths = Directory.GetFiles($"{AppContext.BaseDirectory}device", "*.dll");

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.Equal("1.0", AssemblyDefinition.ReadAssembly(path).Name.Version.ToString(2)));
    }

    [GeneratedRegex(@"#define NANOPITCH_VERSION_[A-Z]+ (\d+)")]
    private static partial Regex VersionPart();
}
