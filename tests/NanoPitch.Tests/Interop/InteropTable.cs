using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace NanoPitch.Tests.Interop;

/// <summary>
/// What an interop assembly and its C++ side must agree on. Methods are in nanoCLR's notation and order.
/// </summary>
internal sealed partial record InteropTable(string Assembly, string Version, string Checksum, string Methods)
{
    private static readonly Dictionary<string, string> TypeCodes = new()
    {
        ["System.Void"] = "VOID",
        ["System.Boolean"] = "BOOLEAN",
        ["System.Int32"] = "I4",
        ["System.Byte[]"] = "SZARRAY_U1",
        ["System.Int32[]"] = "SZARRAY_I4",
        ["VoidResult"] = "VOID",
        ["IntResult"] = "I4",
        ["bool"] = "BOOLEAN",
        ["int"] = "I4",
        ["Bytes"] = "SZARRAY_U1",
        ["Ints"] = "SZARRAY_I4",
    };

    /// <summary>The table that nanoFramework's metadata processor makes of an assembly.</summary>
    public static InteropTable Of(AssemblyDefinition assembly)
    {
        // Any other type or method would take a place in the table.
        TypeDefinition externs = Assert.Single(assembly.MainModule.GetTypes(), type => type.Name != "<Module>");
        Assert.All(externs.Methods, method => Assert.True(method.IsStatic && method.IsInternalCall, method.Name));

        string[] methods =
        [
            .. externs.Methods.Select(method => Signature(
                method.Name,
                method.Parameters.Select(parameter => parameter.ParameterType.FullName)
                    .Prepend(method.ReturnType.FullName))),
        ];
        string owner = assembly.Name.Name + externs.FullName.Replace('.', '_');
        // The processor starts its sum afresh at the first method's name, so no owner precedes that one.
        uint checksum = Crc32(string.Join(owner, methods));
        CustomAttribute version = assembly.CustomAttributes.Single(
            attribute => attribute.AttributeType.Name == "AssemblyNativeVersionAttribute");
        return new(
            assembly.Name.Name, (string)version.ConstructorArguments[0].Value, $"0x{checksum:X8}",
            string.Join('\n', methods));
    }

    /// <summary>The table in a binding's source. marshal.h takes arguments as the functions declare them.</summary>
    public static InteropTable Of(string source)
    {
        Dictionary<string, string> signatures = Function().Matches(source).ToDictionary(
            function => function.Groups["name"].Value,
            function =>
                Signature(function.Groups["name"].Value, function.Groups["type"].Captures.Select(type => type.Value)));
        GroupCollection data = Assert.Single(AssemblyData().Matches(source)).Groups;
        Assert.Equal(data["name"].Value.Replace('.', '_'), data["symbol"].Value);
        return new(
            data["name"].Value,
            data["version"].Value.Replace(", ", ".", StringComparison.Ordinal),
            data["checksum"].Value,
            string.Join('\n', Entry().Matches(source).Select(entry => signatures[entry.Groups[1].Value])));
    }

    private static string Signature(string name, IEnumerable<string> types) =>
        $"{name}___STATIC__{string.Join("__", types.Select(type => TypeCodes[type]))}";

    /// <summary>Polynomial 0x04C11DB7, unreflected, from 0.</summary>
    private static uint Crc32(string text)
    {
        uint crc = 0;
        foreach (byte character in Encoding.ASCII.GetBytes(text))
        {
            crc ^= (uint)character << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >> 31 == 1 ? 0x04C11DB7u : 0);
            }
        }

        return crc;
    }

    [GeneratedRegex(@"^(?<type>\w+Result) (?<name>[A-Z]\w*)\((?:(?<type>\w+) \w+,?\s*)*\)", RegexOptions.Multiline)]
    private static partial Regex Function();

    [GeneratedRegex(@"handler<(\w+)>")]
    private static partial Regex Entry();

    [GeneratedRegex(
        @"g_CLR_AssemblyNative_(?<symbol>\w+) = \{\s*""(?<name>[\w.]+)"", "
        + @"(?<checksum>0x\w+), nanopitch::methods, \{(?<version>[\d, ]+)\}")]
    private static partial Regex AssemblyData();
}
