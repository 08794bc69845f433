using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace NanoPitch.Simulation.Programs;

/// <summary>A program as a board has it at power-on: loaded afresh, and calling the board's runtime.</summary>
internal sealed class ProgramCopy : IDisposable
{
    private const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConditionalWeakTable<Assembly, Lazy<RedirectedAssembly>> Redirected = [];

    private readonly Context _context;
    private readonly MethodInfo _main;

    public ProgramCopy(Type program)
    {
        ArgumentNullException.ThrowIfNull(program);
        MethodInfo main = program.GetMethods(AnyStatic).FirstOrDefault(method => method.Name == "Main")
            ?? throw new ArgumentException($"{program} has no static Main.", nameof(program));
        RedirectedAssembly image =
            Redirected.GetValue(program.Assembly, assembly => new(() => RedirectedAssembly.Of(assembly))).Value;
        _context = new(AssemblyLoadContext.GetLoadContext(program.Assembly)!);
        using MemoryStream? code = new(image.Code), symbols = image.Symbols is null ? null : new(image.Symbols);
        _main = _context.LoadFromStream(code, symbols)
            .GetType(program.FullName!, throwOnError: true)!.GetMethod(main.Name, AnyStatic)!;
    }

    public void Main() => _main.Invoke(
        null, BindingFlags.DoNotWrapExceptions, null, _main.GetParameters() is [] ? [] : [Array.Empty<string>()], null);

    public void Dispose() => _context.Unload();

    /// <summary>The copy shares every other assembly with the original.</summary>
    private sealed class Context(AssemblyLoadContext original) : AssemblyLoadContext(isCollectible: true)
    {
        protected override Assembly Load(AssemblyName assemblyName) => original.LoadFromAssemblyName(assemblyName);
    }
}
