using Mono.Cecil;

namespace NanoPitch.Tests.Interop;

/// <summary>nanoCLR calls an extern by its position, so the C# and the C++ side must never change alone.</summary>
public class BindingTableTests
{
    private const string Core = "NanoPitch.Native";

    [Theory]
    [InlineData(Core, "core.cpp")]
    [InlineData("NanoPitch.Stm32.Native", "stm32_capture.cpp")]
    public void BindingMatchesTheExterns(string assemblyName, string binding)
    {
        using AssemblyDefinition assembly = Load(assemblyName);
        InteropTable managed = InteropTable.Of(assembly);
        InteropTable native = InteropTable.Of(SourceOf(binding));

        Assert.Equal(managed.Methods.Split('\n'), native.Methods.Split('\n'));
        Assert.Equal(managed.Checksum, native.Checksum);
        Assert.Equal(managed, native);
    }

    [Theory]
    [InlineData("handler<StateBytes>, handler<DelayHops>", "handler<DelayHops>, handler<StateBytes>")]
    [InlineData("handler<Crc16>,", "")]
    [InlineData("bool was_voiced", "int was_voiced")]
    [InlineData("{1, 0, 0, 0}", "{1, 0, 0, 1}")]
    public void ChangingTheBindingAloneIsNoticed(string before, string after)
    {
        using AssemblyDefinition assembly = Load(Core);
        string changed = SourceOf("core.cpp").Replace(before, after, StringComparison.Ordinal);

        Assert.NotEqual(InteropTable.Of(assembly), InteropTable.Of(changed));
    }

    [Fact]
    public void ReorderingTheExternsChangesTheChecksum()
    {
        using AssemblyDefinition assembly = Load(Core);
        var methods = assembly.MainModule.GetType("NanoPitch.Native.Core").Methods;
        MethodDefinition first = methods[0];
        methods.Remove(first);
        methods.Insert(1, first);

        Assert.NotEqual(InteropTable.Of(SourceOf("core.cpp")).Checksum, InteropTable.Of(assembly).Checksum);
    }

    private static AssemblyDefinition Load(string name) =>
        AssemblyDefinition.ReadAssembly(DeviceAssemblies.PathOf(name));

    private static string SourceOf(string binding) =>
        File.ReadAllText(Repository.PathOf("native-interop", "nanoclr", binding));
}
