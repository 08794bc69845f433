using System.Text.Json;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Labels;

namespace NanoPitch.Bench.Accuracy;

/// <summary>A tracker's figures in percent, by scene and by the script's name for the measure.</summary>
internal sealed record SceneScores(Dictionary<string, Dictionary<string, double>> Scenes)
{
    public double this[string scene, string measure] => Scenes[scene][measure];
}

/// <summary>What a device hears all day, as the independent script scenes.py renders and scores it.</summary>
internal sealed class Scenes
{
    private readonly string _script, _audioFolder;
    private readonly Clip[] _clips;

    public Scenes(string script, string corpus, string audioFolder)
    {
        (_script, _audioFolder) = (script, audioFolder);
        Shell.Output(script, "render", corpus, audioFolder);
        _clips =
        [
            .. from recording in Corpus.Find(audioFolder)
               select new Clip(
                   recording.Name.Split('_')[0],
                   recording.AudioPath!,
                   AudioFile.ReadAll(recording.AudioPath!),
                   ReferenceFile.Read(recording.ReferencePath)),
        ];
    }

    public SceneScores Measure(TrackerChoice choice) => Measure(clip => AudioTracker.Track(clip.Samples, choice));

    public SceneScores Measure(Func<Clip, TrackRow[]> track)
    {
        DirectoryInfo tracks = Directory.CreateTempSubdirectory();
        try
        {
            Parallel.ForEach(_clips, clip =>
            {
                using FileStream file = File.Create(Path.Combine(tracks.FullName, clip.Name + ".f0.csv"));
                using CsvTrackWriter writer = new(file, keepUnvoiced: true);
                foreach (TrackRow row in track(clip))
                {
                    // The script reads no empty field, and scores no confidence.
                    writer.Write(row with { Confidence = 0 });
                }

                writer.Finish();
            });
            return new(JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double>>>(
                Shell.Output(_script, "score", _audioFolder, tracks.FullName, "--json"))!);
        }
        finally
        {
            tracks.Delete(recursive: true);
        }
    }
}
