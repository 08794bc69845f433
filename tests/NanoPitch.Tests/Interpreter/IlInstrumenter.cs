using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace NanoPitch.Tests.Interpreter;

/// <summary>Makes the code that a board would interpret add its instructions to the <see cref="IlTally"/>.</summary>
internal static class IlInstrumenter
{
    /// <summary>
    /// The IL that upstream's libraries run inside a call, as counted in the real nanoCLR; 0 for a native one.
    /// </summary>
    private static readonly Dictionary<string, int> UpstreamInstructions = new()
    {
        ["Array.Clear"] = 0,
        ["Array.Copy/3"] = 7,
        ["Array.Copy/5"] = 0,
        ["Buffer.get_Length"] = 3,
        ["Buffer.set_Length"] = 15,
        ["DataReader.FromBuffer"] = 13,
        ["DataReader.ReadBytes"] = 80,
        ["DateTime.get_Ticks"] = 7,
        ["GattClientNotificationResult.get_Status"] = 3,
        ["GattLocalCharacteristic.NotifyValue"] = 78,
        ["GattProtocolError.get_InsufficientResources"] = 2,
        ["GattWriteRequest.get_Value"] = 3,
        ["GattWriteRequest.Respond"] = 5,
        ["GattWriteRequest.RespondWithProtocolError"] = 5,
        ["GattWriteRequestedEventArgs.GetRequest"] = 31,
        ["GC.Run"] = 0,
        ["HighResTimer.GetCurrent"] = 2,
        ["I2sDevice.Dispose"] = 0,
        ["I2sDevice.Read"] = 0,
        ["Monitor.Enter"] = 0,
        ["Monitor.Exit"] = 0,
        ["SerialPort.get_BytesToRead"] = 0,
        ["SerialPort.Read"] = 0,
        ["SerialPort.set_WriteTimeout"] = 10,
        ["SerialPort.Write"] = 0,
        ["SpanByte.op_Implicit"] = 17,
        ["VirtualAutoResetEvent.Set"] = 0,
        ["VirtualAutoResetEvent.WaitOne"] = 5,
        ["VirtualDateTime.get_UtcNow"] = 31,
        ["VirtualEnvironment.get_TickCount64"] = 0,
        ["VirtualThread.Sleep"] = 0,
    };

    /// <summary>The instrumented methods, by the numbers that they give the tally.</summary>
    public static List<string> Methods { get; } = [];

    /// <summary>A copy of an assembly in which the chosen types count themselves.</summary>
    public static MemoryStream Instrument(string path, Func<TypeReference, bool> isInterpreted)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });

        // A board runs static constructors as it boots, and the desktop at their first use. The other is the
        // simulation's part of BoardMicrophone, which no board has.
        foreach (MethodDefinition method in module.GetTypes().Where(isInterpreted)
            .SelectMany(type => ((TypeDefinition)type).Methods)
            .Where(method => method is { HasBody: true, Name: not (".cctor" or "NanoPitch.IMicrophone.Read") }))
        {
            Instrument(method, isInterpreted);
        }

        var copy = new MemoryStream();
        module.Write(copy);
        copy.Position = 0;
        return copy;
    }

    private static void Instrument(MethodDefinition method, Func<TypeReference, bool> isInterpreted)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        int number = Methods.Count;
        Methods.Add($"{method.DeclaringType.Name}.{method.Name}");
        HashSet<Instruction> leaders = Leaders(body);
        Instruction leader = null!;
        Dictionary<Instruction, int> counts = [];
        List<(Instruction Call, string Name)> unknownCalls = [];
        foreach (Instruction instruction in body.Instructions)
        {
            leader = leaders.Contains(instruction) ? instruction : leader;
            counts[leader] = counts.GetValueOrDefault(leader) + 1;
            if (instruction is { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference called }
                && !isInterpreted(called.DeclaringType) && !IsOurExtern(called.DeclaringType))
            {
                string name = $"{called.DeclaringType.Name}.{called.Name}";
                if (UpstreamInstructions.TryGetValue(name, out int inside)
                    || UpstreamInstructions.TryGetValue($"{name}/{called.Parameters.Count}", out inside))
                {
                    counts[leader] += inside;
                }
                else
                {
                    unknownCalls.Add((leader, name));
                }
            }
        }

        foreach ((Instruction first, int count) in counts)
        {
            PutBefore(
                body, first, nameof(IlTally.Add), Instruction.Create(OpCodes.Ldc_I4, number),
                Instruction.Create(OpCodes.Ldc_I4, count));
        }

        foreach ((Instruction first, string name) in unknownCalls)
        {
            PutBefore(body, first, nameof(IlTally.NoteUnknownCall), Instruction.Create(OpCodes.Ldstr, name));
        }

        if (method is { DeclaringType.Name: nameof(FrameMaker), Name: nameof(FrameMaker.Take) })
        {
            PutBefore(body, body.Instructions[0], nameof(IlTally.NoteHop));
        }
    }

    private static bool IsOurExtern(TypeReference type) => type.Namespace.EndsWith(".Native", StringComparison.Ordinal)
        && type.Namespace.StartsWith("NanoPitch.", StringComparison.Ordinal);

    /// <summary>The instructions that begin a stretch which is run whole or not at all.</summary>
    private static HashSet<Instruction> Leaders(MethodBody body) =>
    [
        body.Instructions[0],
        .. body.ExceptionHandlers.Select(handler => handler.HandlerStart),
        .. body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            Instruction target => [target, instruction.Next],
            Instruction[] targets => [.. targets, instruction.Next],
            _ => (Instruction[])[],
        }),
    ];

    /// <summary>The first instruction's object stays first, since branches and handlers point at it.</summary>
    private static void PutBefore(
        MethodBody body, Instruction first, string tallyMethod, params Instruction[] arguments)
    {
        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand, first.OpCode, first.Operand) = (first.OpCode, first.Operand, OpCodes.Nop, null);
        MethodReference tally = body.Method.Module.ImportReference(typeof(IlTally).GetMethod(tallyMethod));
        var call = Instruction.Create(OpCodes.Call, tally);
        foreach (Instruction instruction in (Instruction[])[moved, call, .. Enumerable.Reverse(arguments)])
        {
            body.GetILProcessor().InsertAfter(first, instruction);
        }
    }
}
