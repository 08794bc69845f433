using System.Reflection;
using NanoPitch.Desktop;
using NanoPitch.Simulation;

namespace NanoPitch.Tests.Simulating;

/// <summary>
/// What the desktop packages make public besides the firmware's and the boards' own API, which an analyser holds.
/// NANOPITCH_RECORD=1 rewrites the list. A line that a release had must stay.
/// </summary>
public sealed class PublicSurfaceTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Theory]
    [InlineData(typeof(SampleTracker))]
    [InlineData(typeof(SimulatedBoard))]
    public void ItIsWhatItsListSays(Type inPackage)
    {
        string path = Repository.PathOf("simulator", inPackage.Assembly.GetName().Name!, "PublicSurface.txt");
        string[] members =
        [
            .. inPackage.Assembly.GetExportedTypes()
                .Where(type => type.Namespace is not ("NanoPitch" or "NanoPitch.Boards"))
                .SelectMany(type => type.GetMembers(Declared)
                    .Where(member => member is MethodBase or FieldInfo { IsLiteral: true })
                    .Select(member => $"{type.FullName}: {member}"))
                .Order(StringComparer.Ordinal),
        ];
        if (Environment.GetEnvironmentVariable("NANOPITCH_RECORD") == "1")
        {
            File.WriteAllText(path, string.Join('\n', members) + "\n");
        }

        Assert.Equal(File.ReadAllLines(path), members);
    }
}
