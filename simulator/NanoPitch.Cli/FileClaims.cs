using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli;

/// <summary>
/// The files that a command reads and writes. An output that is also an input or another output is refused, by
/// whatever links or redirections they are named.
/// </summary>
internal sealed class FileClaims
{
    private const string StandardInput = "/dev/stdin", StandardOutput = "/dev/stdout";

    private readonly Dictionary<FileIdentity, (string Name, bool IsWritten)> _claims = [];

    /// <summary>Null is no file, and - is standard input.</summary>
    public FileClaims Read(params IEnumerable<string?> paths)
    {
        foreach (string path in paths.OfType<string>())
        {
            Claim(path == "-" ? StandardInput : path, path == "-" ? "standard input" : path, isWritten: false);
        }

        return this;
    }

    /// <summary>Null is no file.</summary>
    public FileClaims Write(string option, string? path) => Claim(path, $"{option} {path}", isWritten: true);

    /// <param name="option">The one that asks for it, if any.</param>
    public FileClaims WriteStandardOutput(string? option = null) =>
        Claim(StandardOutput, option is null ? "standard output" : $"{option} -", isWritten: true);

    private FileClaims Claim(string? path, string name, bool isWritten)
    {
        // A bad name is explained where the file is opened.
        if (string.IsNullOrWhiteSpace(path))
        {
            return this;
        }

        // A terminal or a socket is both input and output, and /dev/null may take anything.
        var file = FileIdentity.Of(path);
        if (!file.HoldsData && (!isWritten || file == FileIdentity.Of("/dev/null")) && path != StandardOutput)
        {
            return this;
        }

        return _claims.TryAdd(file, (name, isWritten)) || !(isWritten || _claims[file].IsWritten)
            ? this
            : throw new UsageException(
                $"{_claims[file].Name} and {name} must be different files; each output needs a file of its own");
    }
}
