using System.Text.RegularExpressions;

namespace NanoPitch.Simulator.Output;

/// <summary>Makes text from files and their names safe to show.</summary>
internal static partial class Printable
{
    /// <summary>One line, with a question mark for whatever could steer a terminal or reorder its text.</summary>
    public static string Line(string text) => Controls().Replace(text.ReplaceLineEndings(" ").Replace('\t', ' '), "?");

    [GeneratedRegex(@"[\p{Cc}\u202A-\u202E\u2066-\u2069]")]
    private static partial Regex Controls();
}
