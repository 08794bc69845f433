using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoPitch.Tests.Firmware;

/// <summary>Finds IL that the C# compiler accepts and nanoFramework does not run as written.</summary>
internal static class DeviceIl
{
    public static IEnumerable<string> Hazards(IEnumerable<TypeDefinition> types) =>
        from type in types
        from hazard in HazardsOf(type)
        select $"{type.Name}: {hazard}";

    /// <summary>What can allocate once <paramref name="root"/> runs, the way to and from an exception apart.</summary>
    public static IEnumerable<string> Allocations(MethodDefinition root) =>
        from method in Reachable(root)
        from instruction in Instructions(method)
        where Allocates(instruction, root.Module)
        select $"{method.DeclaringType.Name}.{method.Name}: {instruction.OpCode} {instruction.Operand}";

    /// <summary>The methods of the same assembly that can run under <paramref name="root"/>.</summary>
    public static HashSet<MethodDefinition> Reachable(MethodDefinition root)
    {
        HashSet<MethodDefinition> reached = [root];
        var waiting = new Queue<MethodDefinition>(reached);
        while (waiting.TryDequeue(out MethodDefinition? method))
        {
            IEnumerable<MethodDefinition> called = Instructions(method).Select(step => step.Operand)
                .OfType<MethodDefinition>().Where(target => !TellsOfFailure(target));
            foreach (MethodDefinition target in called.SelectMany(Implementations).Where(reached.Add))
            {
                waiting.Enqueue(target);
            }
        }

        return reached;
    }

    public static IEnumerable<Instruction> Instructions(MethodDefinition method) => method.Body?.Instructions ?? [];

    /// <summary>A method that is given an exception runs only once there has been one.</summary>
    private static bool TellsOfFailure(MethodDefinition method) =>
        method.Parameters.Any(parameter => parameter.ParameterType.Name == nameof(Exception));

    private static IEnumerable<MethodDefinition> Implementations(MethodDefinition called)
    {
        IEnumerable<MethodDefinition> all = called.Module.GetTypes().SelectMany(type => type.Methods);
        return called switch
        {
            { DeclaringType.BaseType.Name: nameof(MulticastDelegate) } =>
                from step in all.SelectMany(Instructions)
                where step.OpCode.Code is Code.Ldftn or Code.Ldvirtftn
                    && ((MethodReference)step.Next.Operand).DeclaringType == called.DeclaringType
                select ((MethodReference)step.Operand).Resolve(),
            { IsVirtual: true } => all.Where(method => method.IsVirtual && method.Name.Split('.')[^1] == called.Name),
            _ => [called],
        };
    }

    private static bool Allocates(Instruction instruction, ModuleDefinition module) => instruction switch
    {
        { OpCode.Code: Code.Newarr or Code.Box } => true,
        _ when MakesException(instruction) => false,
        { OpCode.Code: Code.Ldstr } => true, // nanoCLR makes a new object of a literal each time
        { OpCode.Code: Code.Newobj } => true,
        { Operand: MethodReference method } => method.DeclaringType.Scope != module
            && method.DeclaringType.FullName != "NanoPitch.Native.Core"
            && $"{method.DeclaringType.Name}.{method.Name}"
                is not ("Array.Copy" or "Array.Clear"),
        _ => false,
    };

    private static bool MakesException(Instruction instruction) => instruction.OpCode.Code == Code.Ldstr
        ? MakesException(instruction.Next)
        : instruction.Operand is MethodReference method
            && method.DeclaringType.Name.EndsWith("Exception", StringComparison.Ordinal);

    private static IEnumerable<string> HazardsOf(TypeDefinition type)
    {
        Instruction[] instructions = [.. type.Methods.SelectMany(Instructions)];
        IEnumerable<TypeReference?> typesUsed =
        [
            type,
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(TypesIn),
            .. type.Methods.SelectMany(method => method.Body?.Variables ?? []).Select(local => local.VariableType),
            .. instructions.SelectMany(instruction => TypesIn(instruction.Operand)),
        ];
        IEnumerable<string?> hazards =
        [
            .. typesUsed.Select(HazardOf),
            .. type.Methods.Select(method => method.HasGenericParameters ? "generic" : null),
            .. instructions.Select(HazardOf),
        ];
        return hazards.OfType<string>().Distinct();
    }

    private static IEnumerable<TypeReference> TypesIn(object? operand) => operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method =>
        [
            method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType),
        ],
        _ => [],
    };

    private static string? HazardOf(TypeReference? type) => type switch
    {
        GenericInstanceType or GenericParameter or { HasGenericParameters: true } => "generic",
        ArrayType { Rank: > 1 } => "rectangular array",
        PointerType or FunctionPointerType => "pointer",
        TypeSpecification wrapper => HazardOf(wrapper.ElementType),
        _ => null,
    };

    private static string? HazardOf(Instruction instruction) => instruction switch
    {
        { Operand: GenericInstanceMethod } => "generic",

        // nanoCLR crashes on comparing an element that was never set. Concatenation's own arrays are never read.
        { OpCode.Code: Code.Stfld or Code.Stsfld, Operand: FieldReference { FieldType.FullName: "System.String[]" } } =>
            "kept array of strings",
        { OpCode.Code: Code.Localloc or Code.Calli } => "pointer",
        { OpCode.Code: Code.Box or Code.Constrained, Operand: TypeDefinition { IsEnum: true } } => "enum as an object",
        _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => "checked arithmetic",
        _ => null,
    };
}
