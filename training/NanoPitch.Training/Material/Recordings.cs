using System.Text.RegularExpressions;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Labels;

namespace NanoPitch.Training.Material;

/// <param name="HasReference">Whether the labels were measured, and not model-labelled.</param>
internal sealed record RecordedTalker(Clip[] Utterances, bool HasReference)
{
    public bool IsHigh { get; } = Utterances.SelectMany(clip => clip.Labels).Where(label => label.Hz > 0)
        .Select(label => label.Hz).DefaultIfEmpty().Average() > 155;
}

/// <summary>The corpus's material for fitting.</summary>
/// <param name="Held">Held and hummed notes.</param>
/// <param name="Things">All sounds but music and notes.</param>
/// <param name="Motors">Those with a clear pitch. They are also among the things.</param>
/// <param name="Animals">Also among the things.</param>
/// <param name="Notes">Of single instruments.</param>
/// <param name="Rooms">Impulse responses.</param>
internal sealed partial record Recordings(
    RecordedTalker[] Talkers, Clip[] Held, float[][] Things, float[][] Motors, float[][] Animals, float[][] Music,
    float[][] Notes, float[][] Rooms)
{
    private const int HeldOutOneIn = 10;

    private enum SoundKind
    {
        Thing,
        Motor,
        Animal,
        Music,
        Note,
    }

    /// <summary>Holds out every tenth talker, recording and building whole. The singers are too few for that.</summary>
    public static (Recordings Training, Recordings HeldOut) Load(string corpus, string labelFolder)
    {
        ILookup<bool, string> isHeld =
            CorpusFolder.Files(corpus, "talkers", "*.flac").ToLookup(path => FolderOf(path) == "berklee");
        Clip[] ReadEachSpeech(IEnumerable<string> paths) => [.. paths.Select(path => ReadSpeech(path, labelFolder))];
        RecordedTalker[] talkers = Read(
            [.. CorpusFolder.Files(corpus, "train", "*.wav"), .. isHeld[false]],
            paths => new RecordedTalker(ReadEachSpeech(paths), HasReference(paths.First())));
        Clip[] held = ReadEachSpeech(isHeld[true]);
        ILookup<SoundKind, string> soundPaths = CorpusFolder.Files(corpus, "sounds", "*.flac").ToLookup(KindOf);
        Dictionary<SoundKind, float[][][]> sounds = Enum.GetValues<SoundKind>().ToDictionary(
            kind => kind,
            kind => Read(soundPaths[kind], ReadEach) is { Length: >= HeldOutOneIn } groups
                ? groups
                : throw new IOException($"{corpus} has fewer than {HeldOutOneIn} recordings of the kind {kind}"));
        float[][][] rooms = Read(CorpusFolder.Files(corpus, "rooms", "*.flac"), ReadEach);

        Recordings Part(bool heldOut)
        {
            T[] Of<T>(T[] groups) =>
                [.. groups.Where((_, index) => index % HeldOutOneIn == HeldOutOneIn / 2 - 1 == heldOut)];
            float[][] Flat(float[][][] groups) => [.. Of(groups).SelectMany(own => own)];
            float[][] animals = Flat(sounds[SoundKind.Animal]), motors = Flat(sounds[SoundKind.Motor]);
            return new(
                Of(talkers), heldOut ? [] : held, [.. Flat(sounds[SoundKind.Thing]), .. motors, .. animals], motors,
                animals, Flat(sounds[SoundKind.Music]), Flat(sounds[SoundKind.Note]), Flat(rooms));
        }

        return (Part(heldOut: false), Part(heldOut: true));
    }

    private static string FolderOf(string path) => Path.GetFileName(Path.GetDirectoryName(path))!;

    private static SoundKind KindOf(string path) => (FolderOf(path), Path.GetFileName(path)) switch
    {
        ("music", _) => SoundKind.Music,
        ("sonic-pi", var name) => name.Contains("_loop_", StringComparison.Ordinal) ? SoundKind.Music : SoundKind.Note,
        (_, var name) when MotorName().IsMatch(name) => SoundKind.Motor,
        ("berklee", var name) => ThingName().IsMatch(name) ? SoundKind.Thing : SoundKind.Note,
        (_, var name) => AnimalName().IsMatch(name) ? SoundKind.Animal : SoundKind.Thing,
    };

    [GeneratedRegex("chainsaw|chair|drill|electric|motor|shaver|pump|coffee_machine")]
    private static partial Regex MotorName();

    [GeneratedRegex("dryer|fan|squeak|phone|vacuum")]
    private static partial Regex ThingName();

    [GeneratedRegex("dog|rooster|birds")]
    private static partial Regex AnimalName();

    private static T[] Read<T>(IEnumerable<string> paths, Func<IEnumerable<string>, T> read) =>
        [.. paths.GroupBy(CorpusFolder.OriginOf).ToArray().AsParallel().AsOrdered().Select(group => read(group))];

    private static float[][] ReadEach(IEnumerable<string> paths) => [.. paths.Select(path => AudioFile.ReadAll(path))];

    private static bool HasReference(string path) => Path.GetExtension(path) == ".wav";

    private static Clip ReadSpeech(string path, string labelFolder)
    {
        string labelPath = Labeller.PathOf(labelFolder, path);
        Label[] labels = HasReference(path)
            ? [.. ReferenceFile.Read(Path.ChangeExtension(path, ".ref.csv")).PitchHz.Select(hz => Label.Of((float)hz))]
            : File.Exists(labelPath)
                ? [.. TrackFile.Read(labelPath).Select(row => new Label((float)row.FrequencyHz, (float)row.Confidence))]
                : throw new IOException($"{labelPath} is missing; run the label command first");
        float[] samples = Signal.WithActiveRms(AudioFile.ReadAll(path));
        int hops = Math.Min(labels.Length, samples.Length / Signal.HopSamples);
        return Activity.Marked(new(samples[..(hops * Signal.HopSamples)], labels[..hops]));
    }
}
