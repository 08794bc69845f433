using System.Security.Cryptography;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Labels;

namespace NanoPitch.Bench.Accuracy;

/// <summary>One talker in one of the yardstick's conditions.</summary>
internal sealed record Clip(string Condition, string AudioPath, float[] Samples, PitchReference Reference)
{
    public string Name => Path.GetFileNameWithoutExtension(AudioPath);
}

/// <summary>The recordings of corpus/dev as the project's independent script, yardstick.py, degrades them.</summary>
internal sealed class Yardstick
{
    private static readonly string[] TelephoneAt0Db =
        ["tel-white-0", "tel-cockpit-0", "tel-destroyer-0", "tel-factory-0", "tel-babble-0"];

    /// <summary>Reads the audio from a folder, and has the script render it there first if any is missing.</summary>
    public Yardstick(string script, string corpus, string audioFolder)
    {
        var wanted = (
            from recording in Corpus.Find(Path.Combine(corpus, "dev"))
            let reference = ReferenceFile.Read(recording.ReferencePath)
            from condition in Conditions
            select (condition, reference, path: Path.Combine(audioFolder, $"{condition}_{recording.Name}.wav")))
                .ToArray();
        if (!wanted.All(clip => File.Exists(clip.path)))
        {
            Shell.Output(script, "render", corpus, audioFolder);
        }

        Clips = [.. wanted.Select(
            clip => new Clip(clip.condition, clip.path, AudioFile.ReadAll(clip.path), clip.reference))];
    }

    public static string[] Conditions { get; } =
        ["mic-clean", "tel-clean", .. TelephoneAt0Db, "tel-babble-10", "mic-car-0", "mic-babble-10"];

    /// <summary>The conditions, and the two means over them.</summary>
    public static string[] Rows { get; } = [.. Conditions, "tel-0dB", "all"];

    public Clip[] Clips { get; }

    /// <summary>Changes when the audio does.</summary>
    public string Fingerprint => field ??=
        Convert.ToHexStringLower(
            SHA256.HashData([.. Clips.SelectMany(clip => SHA256.HashData(File.ReadAllBytes(clip.AudioPath)))]))[..12];

    /// <summary>Scores a tracker in the conditions that the given rows need.</summary>
    public Scores Measure(Func<Clip, TrackRow[]> track, params string[] rows)
    {
        ILookup<string, Score> scores = Clips
            .Where(clip => rows.SelectMany(ConditionsOf).Contains(clip.Condition)).ToArray()
            .AsParallel().AsOrdered()
            .Select(clip => (clip.Condition, Score: Score.Of(clip.Reference, track(clip))))
            .AsSequential()
            .ToLookup(part => part.Condition, part => part.Score);
        return new(rows.ToDictionary(
            row => row, row => RowScore.Of([.. ConditionsOf(row).Select(condition => Score.Pool(scores[condition]))])));
    }

    public Scores Measure(PitchMethod method, params string[] rows) =>
        Measure(new TrackerChoice { Method = method }, rows);

    public Scores Measure(TrackerChoice choice, params string[] rows) =>
        Measure(clip => AudioTracker.Track(clip.Samples, choice), rows);

    public Scores MeasureGivenVoicing(TrackerChoice choice, params string[] rows) =>
        Measure(clip => AudioTracker.Track(clip.Samples, choice, new OracleVoicing(choice, clip.Reference)), rows);

    private static string[] ConditionsOf(string row) => row switch
    {
        "all" => Conditions,
        "tel-0dB" => TelephoneAt0Db,
        _ => [row],
    };
}
