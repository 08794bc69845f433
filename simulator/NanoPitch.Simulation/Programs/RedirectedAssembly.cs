using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using MethodBody = Mono.Cecil.Cil.MethodBody;

namespace NanoPitch.Simulation.Programs;

/// <summary>
/// An assembly whose calls about time, threads and files go to <see cref="RuntimeCalls"/>. The desktop has types of
/// the same names as nanoFramework's, so no stand-in can take their place at compile time.
/// </summary>
internal sealed record RedirectedAssembly(byte[] Code, byte[]? Symbols)
{
    /// <summary>This project's internals are visible to it.</summary>
    private const string Name = "NanoPitch.SimulatedProgram";

    private static readonly Dictionary<string, MethodInfo> Replacements =
        typeof(RuntimeCalls).GetMethods().Where(method => method.IsDefined(typeof(ReplacesAttribute))).ToDictionary(
            method => KeyOf(
                method.GetCustomAttribute<ReplacesAttribute>()!.Member,
                method.GetParameters().Select(parameter => parameter.ParameterType.Name)));

    /// <summary>Any other call into these would wait in real time, or touch this computer's disk.</summary>
    private static readonly HashSet<string> GuardedTypes =
    [
        "System.Threading.Thread", "System.Threading.Timer", "System.Threading.WaitHandle", "System.Threading.Monitor",
        "System.Diagnostics.Stopwatch", "System.IO.File", "System.IO.FileStream", "System.IO.Directory",
    ];

    private static readonly HashSet<string> Harmless =
        ["get_CurrentThread", "get_ManagedThreadId", "get_Priority", "set_Priority", "Dispose"];

    public static RedirectedAssembly Of(Assembly assembly)
    {
        using DefaultAssemblyResolver resolver = new();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assembly.Location));
        using ModuleDefinition module = ModuleDefinition.ReadModule(assembly.Location, new()
        {
            AssemblyResolver = resolver,
            SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false),
            ThrowIfSymbolsAreNotMatching = false,
        });
        module.Assembly.Name = new(Name, module.Assembly.Name.Version);
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods)
            .Where(one => one.HasBody))
        {
            Redirect(method.Body, module);
        }

        using MemoryStream code = new(), symbols = new();
        module.Write(code, new()
        {
            SymbolWriterProvider = module.HasSymbols ? new PortablePdbWriterProvider() : null,
            SymbolStream = module.HasSymbols ? symbols : null,
        });
        return new(code.ToArray(), module.HasSymbols ? symbols.ToArray() : null);
    }

    private static string KeyOf(string member, IEnumerable<string> types) => $"{member}({string.Join(", ", types)})";

    private static void Redirect(MethodBody body, ModuleDefinition module)
    {
        Instruction Call(string name) =>
            Instruction.Create(OpCodes.Call, module.ImportReference(typeof(RuntimeCalls).GetMethod(name)));

        body.SimplifyMacros();
        ILProcessor editor = body.GetILProcessor();
        foreach (Instruction call in body.Instructions.ToArray())
        {
            if (call is not { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference called }
                || !called.DeclaringType.Namespace.StartsWith("System", StringComparison.Ordinal))
            {
                continue;
            }

            string member = $"{called.DeclaringType.Name}.{called.Name}";
            IEnumerable<string> types = called.Parameters.Select(parameter => parameter.ParameterType.Name);
            bool takesThis = called.HasThis && call.OpCode != OpCodes.Newobj;
            string key = KeyOf(member, takesThis ? types.Prepend(called.DeclaringType.Name) : types);
            if (Replacements.TryGetValue(key, out MethodInfo? replacement))
            {
                (call.OpCode, call.Operand) = (OpCodes.Call, module.ImportReference(replacement));
            }
            else if (GuardedTypes.Contains(called.DeclaringType.FullName) && !Harmless.Contains(called.Name))
            {
                // The instruction's object stays first, since branches point at it.
                editor.InsertAfter(call, Instruction.Create(call.OpCode, called));
                editor.InsertAfter(call, Call(nameof(RuntimeCalls.Refuse)));
                (call.OpCode, call.Operand) = (OpCodes.Ldstr, KeyOf(member, types));
            }
        }

        // A loop that catches everything would otherwise outlive the power.
        foreach (ExceptionHandler handler in body.ExceptionHandlers.Where(one => one.CatchType is not null))
        {
            if (handler.HandlerStart.OpCode.FlowControl == FlowControl.Next)
            {
                editor.InsertAfter(handler.HandlerStart, Call(nameof(RuntimeCalls.ThrowIfSwitchedOff)));
            }
        }

        body.OptimizeMacros();
    }
}
