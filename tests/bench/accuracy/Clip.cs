using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Scenes;

namespace NanoPitch.Bench.Accuracy;

/// <summary>One file of a condition or a scene.</summary>
internal sealed record Clip(string Condition, string AudioPath, float[] Samples, PitchReference Reference)
{
    public string Name => Path.GetFileNameWithoutExtension(AudioPath);

    /// <summary>Through files, so that every tracker gets the same 16 bits.</summary>
    public static Clip[] Render(Scene scene, string folder) => new SceneFolder(folder).Write(scene) is [_, ..] paths
        ? Array.ConvertAll(paths, path => new Clip(
            scene.Name, path, AudioFile.ReadAll(path), ReferenceFile.Read(Path.ChangeExtension(path, ".ref.csv"))))
        : throw new InvalidDataException($"the scene {scene.Name} needs {scene.Needs}; see docs/corpus.md");
}
