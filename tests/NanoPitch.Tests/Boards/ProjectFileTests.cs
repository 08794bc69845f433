using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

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

    public static TheoryData<string> Packages => ["Firmware", "Intervals", "Esp32", "Stm32"];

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

        Assert.Contains(
            project.Replace('/', '\\'), File.ReadAllText(Repository.PathOf("nanoPitch.sln")), StringComparison.Ordinal);
        Assert.All(paths, path => Assert.True(Path.Exists(Path.Combine(folder, path.Replace('\\', '/'))), path));
        Assert.Equal(Pinned(folder), referenced.Order());
    }

    /// <summary>A board does not start unless every assembly that its program needs is deployed.</summary>
    [Theory]
    [InlineData("esp32", "Esp32")]
    [InlineData("esp32s3", "Esp32")]
    [InlineData("stm32f4", "Stm32")]
    public void AProgramDeploysAllThatItsLibraryNeeds(string program, string library) => Assert.Empty(
        Pinned(Repository.PathOf("firmware", "nfproj", library)).Except(Pinned(Repository.PathOf("boards", program))));

    /// <summary>An example stands alone, so that it can be copied, and takes this release from its packages.</summary>
    [Theory]
    [InlineData("intercom", "Intercom")]
    [InlineData("headset", "Headset")]
    public void AnExamplePinsThisReleaseAndDeploysAllThatItNeeds(string folder, string name)
    {
        string version = new PitchDevice(new()).Status.Version;
        string[] pinned = [.. Pinned(Repository.PathOf("examples", folder))];
        string project = File.ReadAllText(Repository.PathOf("examples", folder, $"{name}.nfproj"));
        string tests = File.ReadAllText(Repository.PathOf("examples", folder, "tests", $"{name}.Tests.csproj"));

        Assert.Equal(
            pinned, PackageFolder().Matches(project).Select(match => match.Groups[1].Value).Distinct().Order());
        Assert.Empty(Pinned(Repository.PathOf("firmware", "nfproj", "Esp32")).Except(pinned));
        Assert.Contains($"NanoPitch.Esp32.{version}", pinned);
        Assert.Contains($"\"NanoPitch.Simulation\" Version=\"{version}\"", tests, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void APackageDependsOnWhatItsProjectPins(string name)
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf($"NanoPitch.{name}"));
        string core = module.AssemblyReferences.Single(reference => reference.Name == "mscorlib").Version.ToString(3);
        IEnumerable<string> dependencies = XDocument
            .Load(Repository.PathOf("firmware", "package", $"NanoPitch.{name}.nuspec")).Descendants()
            .Where(element => element.Name.LocalName == "dependency")
            .Select(dependency => FolderOf(dependency).Replace("$coreLibrary$", core, StringComparison.Ordinal));

        Assert.Equal(
            Pinned(Repository.PathOf("firmware", "nfproj", name)),
            dependencies.Where(dependency => dependency != "NanoPitch.Firmware.$version$").Order());
        Assert.Equal(name != "Firmware", dependencies.Contains("NanoPitch.Firmware.$version$"));
    }

    /// <summary>With another version or key, a user's compiler would not match the real library.</summary>
    [Theory]
    [MemberData(nameof(Packages))]
    public void ALibraryIsCompiledAgainstThePinnedVersionsAndUpstreamsKey(string name)
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf($"NanoPitch.{name}"));
        string project = File.ReadAllText(Repository.PathOf("firmware", "nfproj", name, $"{name}.nfproj"))
            + File.ReadAllText(Repository.PathOf("firmware", "nfproj", "Project.props"));

        Assert.All(
            module.AssemblyReferences.Where(used => !used.Name.StartsWith("NanoPitch.", StringComparison.Ordinal)),
            used =>
            {
                Assert.Contains($@".{used.Version.ToString(3)}\lib\{used.Name}.dll", project, StringComparison.Ordinal);
                Assert.Equal("c07d481e9758c731", Convert.ToHexStringLower(used.PublicKeyToken));
            });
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

    private static IEnumerable<string> Pinned(string folder) =>
        XDocument.Load(Path.Combine(folder, "packages.config")).Root!.Elements().Select(FolderOf).Order();

    private static string FolderOf(XElement package) =>
        $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}";

    [GeneratedRegex(@"\$\(NanoPackages\)([^\\]+)\\")]
    private static partial Regex PackageFolder();
}
