using NanoPitch.Bench.Accuracy;

namespace NanoPitch.Tests.Accuracy;

/// <summary>The yardstick's audio, rendered once for the tests that need it.</summary>
public sealed class RenderedYardstick : IDisposable
{
    private readonly TempFolder _folder = new();

    internal static string Script { get; } = Path.Combine(Repository.Shared, "yardstick.py");

    internal string AudioFolder => _folder.Path;

    internal Yardstick Yardstick => field ??= new(Script, Repository.Corpus, AudioFolder);

    public void Dispose() => _folder.Dispose();
}
