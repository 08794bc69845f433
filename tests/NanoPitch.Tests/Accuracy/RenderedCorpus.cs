using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Scenes;

namespace NanoPitch.Tests.Accuracy;

/// <summary>The conditions and scenes, made and tracked once for the tests that need them.</summary>
[CollectionDefinition(nameof(RenderedCorpus))]
public sealed class RenderedCorpus : IDisposable, ICollectionFixture<RenderedCorpus>
{
    private readonly TempFolder _folder = new();

    internal Yardstick Yardstick => field ??= new(Material, _folder.Path);

    internal Scenes Scenes => field ??= new(new SceneMaker(Material).All, _folder.Path);

    internal Scenes Talk => field ??= new(new TalkSceneMaker(Material).All, _folder.Path);

    internal Scores Fused => field ??= Yardstick.Measure(PitchMethod.Fused, Yardstick.Rows);

    internal Scores FusedLite => field ??= Yardstick.Measure(PitchMethod.FusedLite, Yardstick.Rows);

    internal SceneScores FusedInScenes => field ??= Scenes.Measure(new Simulator.Tracking.TrackerChoice());

    private SceneMaterial Material => field ??= new(Repository.Corpus, Assert.Fail, forTalk: true);

    public void Dispose() => _folder.Dispose();
}
