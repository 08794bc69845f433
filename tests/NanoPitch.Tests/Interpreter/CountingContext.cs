using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Mono.Cecil;

namespace NanoPitch.Tests.Interpreter;

/// <summary>A copy of the simulator and these tests, in which the firmware and the boards count their IL.</summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly CountingContext Shared = new();

    /// <summary>Calls a static method of these tests in the copy. Its argument and result cross over as JSON.</summary>
    public static TResult Run<TArgument, TResult>(Func<TArgument, TResult> method, TArgument argument)
    {
        MethodInfo copy = Shared.LoadFromAssemblyName(typeof(CountingContext).Assembly.GetName())
            .GetType(method.Method.DeclaringType!.FullName!)!
            .GetMethod(method.Method.Name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)!;
        object? copied =
            JsonSerializer.Deserialize(JsonSerializer.Serialize(argument), copy.GetParameters()[0].ParameterType);
        lock (Shared)
        {
            return JsonSerializer.Deserialize<TResult>(JsonSerializer.Serialize(copy.Invoke(null, [copied])))!;
        }
    }

    /// <summary>Whether a type is of the sources that a board runs, or of the sample that tests the counter.</summary>
    public static bool IsInterpreted(TypeReference type) => type.DeclaringType is not null
        ? IsInterpreted(type.DeclaringType)
        : type.Namespace is "NanoPitch" or "NanoPitch.Boards" || type.Name == nameof(CountedSample);

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
        return assemblyName.Name switch
        {
            "NanoPitch.Desktop" or "NanoPitch.Simulation" or "NanoPitch.Tests" =>
                LoadFromStream(IlInstrumenter.Instrument(path, IsInterpreted)),
            "NanoPitch.Simulator" or "NanoPitch.BoardPrograms" => LoadFromAssemblyPath(path),
            _ => null,
        };
    }
}
