using System.Security.Cryptography;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Scenes;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>One talker reading, in each of the conditions that <c>nanopitch scenes</c> makes.</summary>
internal sealed class Yardstick
{
    private static readonly string[] TelephoneAt0Db =
        ["tel-white-0", "tel-cockpit-0", "tel-destroyer-0", "tel-factory-0", "tel-babble-0"];

    public Yardstick(SceneMaterial material, string audioFolder)
    {
        Scene[] made = SceneFolder.ConditionsOf(material);
        Clips =
        [
            .. Conditions.SelectMany(name => Clip.Render(
                Array.Find(made, condition => condition.Name == name)
                    ?? throw new InvalidDataException($"the corpus lacks the noise of {name}; see docs/corpus.md"),
                audioFolder)),
        ];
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
