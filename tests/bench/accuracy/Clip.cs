using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Scenes;

namespace NanoPitch.Bench.Accuracy;

/// <summary>One file of a condition or a scene.</summary>
internal sealed record Clip(string Condition, string AudioPath, float[] Samples, PitchReference Reference)
{
    /// <summary>Empty if its reference does not mark speech.</summary>
    public SpeechFrame[] Speech { get; private init; } = [];

    public string Name => Path.GetFileNameWithoutExtension(AudioPath);

    /// <summary>Through files, so that every tracker gets the same 16 bits.</summary>
    public static Clip[] Render(Scene scene, string folder) => new SceneFolder(folder).Write(scene) is [_, ..] paths
        ? Array.ConvertAll(paths, path => Read(scene.Name, path))
        : throw new InvalidDataException($"the scene {scene.Name} needs {scene.Needs}; see docs/corpus.md");

    private static Clip Read(string scene, string audioPath)
    {
        StreamedReference reference = ReferenceFile.Open(Path.ChangeExtension(audioPath, ".ref.csv"));
        return new(scene, audioPath, AudioFile.ReadAll(audioPath), PitchReference.Of(reference.Frames))
        {
            Speech = [.. reference.Speech ?? []],
        };
    }
}
