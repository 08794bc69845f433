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
/// <param name="Rooms">Impulse responses.</param>
internal sealed record Recordings(RecordedTalker[] Talkers, float[][] Sounds, float[][] Rooms)
{
    private const int HeldOutOneIn = 10;

    /// <summary>
    /// Holds out every tenth talker, recording and building whole: what a name holds before its hyphen.
    /// </summary>
    public static (Recordings Training, Recordings HeldOut) Load(string corpus, string labelFolder)
    {
        string[] speech = [.. Files(corpus, "train", "*.wav"), .. Files(corpus, "talkers", "*.flac")];
        RecordedTalker[] talkers = Read(speech, paths =>
            new RecordedTalker([.. paths.Select(path => ReadSpeech(path, labelFolder))], HasReference(paths.First())));
        float[][][] sounds = Read(Files(corpus, "sounds", "*.flac"), ReadEach);
        float[][][] rooms = Read(Files(corpus, "rooms", "*.flac"), ReadEach);

        Recordings Part(bool heldOut)
        {
            IEnumerable<T> Of<T>(T[] groups) =>
                groups.Where((_, index) => index % HeldOutOneIn == HeldOutOneIn / 2 - 1 == heldOut);
            return new([.. Of(talkers)], [.. Of(sounds).SelectMany(own => own)], [.. Of(rooms).SelectMany(own => own)]);
        }

        return (Part(heldOut: false), Part(heldOut: true));
    }

    public static string[] Files(string corpus, string part, string pattern)
    {
        string folder = Path.Combine(corpus, part);
        string[] paths =
            Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, SearchOption.AllDirectories) : [];
        return paths.Length >= HeldOutOneIn
            ? paths
            : throw new IOException(
                $"{folder} has fewer than {HeldOutOneIn} {pattern} files; name the corpus with --corpus");
    }

    private static T[] Read<T>(string[] paths, Func<IEnumerable<string>, T> read) =>
    [
        .. paths.OrderBy(Path.GetFileName, StringComparer.Ordinal).GroupBy(path => Path.GetFileName(path).Split('-')[0])
            .Select(read),
    ];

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
        return new(samples[..(hops * Signal.HopSamples)], labels[..hops]);
    }
}
