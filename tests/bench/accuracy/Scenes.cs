using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Scenes;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>A tracker's figures, by scene and by the measures that count in it.</summary>
internal sealed record SceneScores(Dictionary<string, Dictionary<string, double>> Scenes)
{
    public double this[string scene, string measure] => Scenes[scene][measure];
}

/// <summary>Scenes as <c>nanopitch scenes</c> makes them, to be measured again and again.</summary>
internal sealed class Scenes(Scene[] scenes, string audioFolder)
{
    private readonly (Scene Scene, Clip[] Clips)[] _scenes =
        [.. scenes.Select(scene => (scene, Clip.Render(scene, audioFolder)))];

    public SceneScores Measure(TrackerChoice choice, params string[] only) =>
        Measure(clip => AudioTracker.Track(clip.Samples, choice), only);

    /// <param name="only">The scenes to measure; none for all.</param>
    public SceneScores Measure(Func<Clip, TrackRow[]> track, params string[] only) => new(_scenes
        .Where(one => only.Length == 0 || only.Contains(one.Scene.Name))
        .ToDictionary(one => one.Scene.Name, one =>
        {
            Score score = Score.Pool(
                one.Clips.AsParallel().Select(clip => Score.Of(clip.Reference, track(clip), speech: clip.Speech)));
            return one.Scene.Measures.ToDictionary(measure => measure.Name, measure => measure.Of(score));
        }));
}
