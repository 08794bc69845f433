using System.Text;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Scenes;

/// <summary>
/// Writes a corpus for <c>eval</c>: a subfolder for each condition and scene, with files named after it.
/// </summary>
internal sealed class SceneFolder(string folder)
{
    public static Scene[] ConditionsOf(SceneMaterial material) =>
    [
        .. from condition in material.Conditions
           let takes =
               from talker in material.Talkers
               let samples = condition.Apply(talker.Speech.Samples, talker.Name)
               select (talker.Name, talker.Speech with { Samples = samples })
           select new Scene(condition.Name, [Measure.Gpe, Measure.Ffe], "speech", takes),
    ];

    /// <summary>Returns the audio files' paths.</summary>
    public string[] Write(Scene scene, CancellationToken cancellation = default) =>
    [
        .. scene.Takes.Select(one =>
        {
            cancellation.ThrowIfCancellationRequested();
            string stem = Path.Combine(folder, scene.Name, $"{scene.Name}_{one.Name}");
            string reference = ReferenceFile.Format(one.Take.Reference, one.Take.IsSpeech);
            AtomicFile.Write(stem + ".ref.csv", Encoding.ASCII.GetBytes(reference));
            WavWriter.Write(stem + ".wav", one.Take.Samples);
            return stem + ".wav";
        }),
    ];
}
