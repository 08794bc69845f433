namespace NanoPitch.Tests.Support;

/// <summary>The assemblies built for nanoFramework: the DeviceProject items of this project.</summary>
internal static class DeviceAssemblies
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "device", $"{name}.dll");
}
