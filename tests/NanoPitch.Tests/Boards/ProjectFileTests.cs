using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoPitch.Tests.Boards;

/// <summary>Only Visual Studio builds an .nfproj, so what they name is checked here.</summary>
public sealed partial class ProjectFileTests
{
    public static TheoryData<string> Projects =>
    [
        .. ((string[])["boards", "firmware"])
            .SelectMany(
                folder => Directory.GetFiles(Repository.PathOf(folder), "*.nfproj", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AProjectNamesWhatExistsAndPinsWhatItReferences(string project)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(project))!;
        XElement[] elements = [.. XDocument.Load(Repository.PathOf(project)).Descendants()];
        IEnumerable<string> paths =
            elements.Where(element => element.Name.LocalName is "Compile" or "ProjectReference" or "Import")
            .Select(element => ((string?)element.Attribute("Include") ?? (string)element.Attribute("Project")!)
            .Split('*')[0]);
        IEnumerable<string> referenced = PackageFolder()
            .Matches(
                File.ReadAllText(Repository.PathOf(project))
                    + File.ReadAllText(Repository.PathOf("firmware", "nfproj", "Project.props")))
            .Select(match => match.Groups[1].Value);
        IEnumerable<string> pinned = XDocument.Load(Path.Combine(folder, "packages.config")).Root!.Elements()
            .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}");

        Assert.Contains(
            project.Replace('/', '\\'), File.ReadAllText(Repository.PathOf("nanoPitch.sln")), StringComparison.Ordinal);
        Assert.All(paths, path => Assert.True(Path.Exists(Path.Combine(folder, path.Replace('\\', '/'))), path));
        Assert.Equal(pinned.Order(), referenced.Order());
    }

    /// <summary>
    /// Nullable annotations would add attribute types, and the image would refuse the assembly's checksum.
    /// </summary>
    [Theory]
    [InlineData("Native")]
    [InlineData("Stm32Native")]
    public void TheExternsHaveNoAnnotationsUnderAProjectSystem(string name)
    {
        using var projectSystem = new TempFolder();
        projectSystem.Write(
            "NFProjectSystem.CSharp.targets",
            """<Project><Import Project="$(MSBuildToolsPath)/Microsoft.CSharp.targets" /></Project>""");
        RunResult result = ExternalProgram.Run(
            "dotnet", "msbuild", Repository.PathOf("firmware", "nfproj", name, $"{name}.nfproj"),
            "-getProperty:Nullable",
            $"-property:NanoFrameworkProjectSystemPath={projectSystem.Path}/");

        Assert.Equal("warnings", result.Succeeded().Output.Trim());
    }

    [GeneratedRegex(@"\$\(NanoPackages\)([^\\]+)\\")]
    private static partial Regex PackageFolder();
}
