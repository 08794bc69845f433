using NanoPitch.Bench.Accuracy;

namespace NanoPitch.Tests.Accuracy;

/// <summary>The yardstick's audio, rendered and tracked once for the tests that need it.</summary>
public sealed class RenderedYardstick : IDisposable
{
    private readonly TempFolder _folder = new();

    internal static string Script { get; } = Path.Combine(Repository.Shared, "yardstick.py");

    internal string AudioFolder => _folder.Path;

    internal Yardstick Yardstick => field ??= new(Script, Repository.Corpus, AudioFolder);

    internal Scores Fused => field ??= Yardstick.Measure(PitchMethod.Fused, Yardstick.Rows);

    internal Scores FusedLite => field ??= Yardstick.Measure(PitchMethod.FusedLite, Yardstick.Rows);

    public void Dispose() => _folder.Dispose();
}
