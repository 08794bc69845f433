using Mono.Cecil;

namespace NanoPitch.Tests.Firmware;

public sealed class DeviceIlTests
{
    private enum Colour
    {
        Red,
    }

    [Theory]
    [InlineData("NanoPitch.Firmware")]
    [InlineData("NanoPitch.Native")]
    [InlineData("NanoPitch.Stm32.Native")]
    public void TheFirmwareHoldsNothingThatFailsOnTheDevice(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf(assembly));

        Assert.Empty(DeviceIl.Hazards(module.GetTypes()));
        AssemblyNameReference core =
            Assert.Single(module.AssemblyReferences, reference => reference.Name != "NanoPitch.Native");
        Assert.Equal(("mscorlib", new Version(1, 17, 11, 0)), (core.Name, core.Version));
    }

    [Theory]
    [InlineData("NanoPitch.Intervals")]
    [InlineData("NanoPitch.Esp32")]
    [InlineData("NanoPitch.Stm32")]
    [InlineData("Esp32Programs")]
    [InlineData("Stm32Programs")]
    public void NorDoTheOtherPackagesOrThePrograms(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf(assembly));

        Assert.Empty(DeviceIl.Hazards(module.GetTypes()));
    }

    [Fact]
    public void NothingUnderTheMainLoopAllocates()
    {
        using var module = ModuleDefinition.ReadModule(DeviceAssemblies.PathOf("NanoPitch.Firmware"));
        MethodDefinition run = module.GetType("NanoPitch.PitchDevice").Methods.Single(method => method.Name == "Run");

        Assert.Contains(DeviceIl.Reachable(run), method => method.DeclaringType.Name == nameof(StatusLine));
        Assert.Contains(DeviceIl.Reachable(run), method => method.Name == nameof(PitchDevice.SaveSettings));
        Assert.Empty(DeviceIl.Allocations(run));
    }

    [Theory]
    [InlineData(nameof(UsesGenericType), "generic")]
    [InlineData(nameof(CallsGenericMethod), "generic")]
    [InlineData(nameof(UsesRectangularArray), "rectangular array")]
    [InlineData(nameof(ChecksOverflow), "checked arithmetic")]
    [InlineData(nameof(PrintsEnum), "enum as an object")]
    [InlineData(nameof(KeepsStrings), "kept array of strings")]
    public void EachHazardIsFound(string sample, string hazard)
    {
        using var module = ModuleDefinition.ReadModule(typeof(DeviceIlTests).Assembly.Location);

        Assert.Equal([$"{sample}: {hazard}"], DeviceIl.Hazards([Sample(module, sample)]));
    }

    [Theory]
    [InlineData(nameof(UsesGenericType))]
    [InlineData(nameof(CallsGenericMethod))]
    [InlineData(nameof(PrintsEnum))]
    [InlineData(nameof(LoadsLiteral))]
    public void EachAllocationIsFound(string sample)
    {
        using var module = ModuleDefinition.ReadModule(typeof(DeviceIlTests).Assembly.Location);

        Assert.NotEmpty(DeviceIl.Allocations(Sample(module, sample).Methods.Single()));
    }

    private static TypeDefinition Sample(ModuleDefinition module, string name) =>
        module.GetType($"{typeof(DeviceIlTests).FullName}/{name}");

    private static class UsesGenericType
    {
        public static int Run() => new List<int>().Count;
    }

    private static class CallsGenericMethod
    {
        public static int Run() => Array.IndexOf(new int[1], 0);
    }

    private static class UsesRectangularArray
    {
        public static int Run(int[,] table) => table[0, 0];
    }

    private static class ChecksOverflow
    {
        public static int Run(int value) => checked(value + 1);
    }

    private static class KeepsStrings
    {
        private static readonly string[] Names = new string[1];

        public static bool Run(string name) => Names[0] == name;
    }

    private static class LoadsLiteral
    {
        public static string Run() => "text";
    }

    private static class PrintsEnum
    {
        public static string Run(Colour colour) => colour.ToString();
    }
}
