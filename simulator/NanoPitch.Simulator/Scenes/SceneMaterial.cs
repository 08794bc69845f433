using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>The speech and sounds that scenes are made of, from a folder laid out as docs/corpus.md says.</summary>
internal sealed class SceneMaterial
{
    private const string Babble = "babble";
    private const string Car = "car";

    public SceneMaterial(string corpus, Action<string> warn)
    {
        string speech = Path.Combine(corpus, "dev");
        Recording[] recordings = Corpus.Find(Directory.Exists(speech) ? speech : corpus, warn: warn);
        Corpus.RequireDistinctNames(recordings);
        Talkers = [.. recordings.Select(recording => (recording.Name, Read(recording, warn)))];
        Noises = Sounds(corpus, "noise", "");
        EverydayThings = Sounds(corpus, "everyday", "thing-");
        EverydayCrowds = Sounds(corpus, "everyday", "crowd-");
        Rooms = Sounds(corpus, "everyday", "room-");
    }

    public (string Name, Take Speech)[] Talkers { get; }

    public Noise[] Noises { get; }

    public Noise[] EverydayThings { get; }

    public Noise[] EverydayCrowds { get; }

    /// <summary>Impulse responses that begin with the direct sound.</summary>
    public Noise[] Rooms { get; }

    public IEnumerable<Noise> Things => EverydayThings.Concat(Noises.Where(noise => noise.Name != Babble));

    public IEnumerable<Noise> Crowds => EverydayCrowds.Concat(Noises.Where(noise => noise.Name == Babble));

    /// <summary>A car's rumble lies below a telephone line, so it is heard through a microphone instead.</summary>
    public IEnumerable<Noise> LineNoises => Noises.Where(noise => noise.Name != Car);

    /// <summary>How one talker reading is heard.</summary>
    public Condition[] Conditions =>
    [
        Condition.Untouched,
        new(Telephone: true),
        .. LineNoises.Select(noise => new Condition(true, noise, 0)),
        .. Noises.Where(noise => noise.Name == Babble).Select(noise => new Condition(true, noise, 10)),
        .. Noises.Where(noise => noise.Name == Car).Select(noise => new Condition(false, noise, 0)),
        .. Noises.Where(noise => noise.Name == Babble).Select(noise => new Condition(false, noise, 10)),
    ];

    private static Take Read(Recording recording, Action<string> warn)
    {
        StreamedReference reference = ReferenceFile.Open(recording.ReferencePath);
        Array.ForEach(reference.Remarks, remark => warn($"{recording.ReferencePath}: {remark}"));
        float[] samples = RecordingAudio.ReadAll(recording, reference, warn);
        return new(samples, PitchReference.Of(reference.Covering((double)samples.Length / Signal.RateHz)));
    }

    private static Noise[] Sounds(string corpus, string folder, string prefix)
    {
        string path = Path.Combine(corpus, folder);
        string[] files = Directory.Exists(path) ? new FileIndex(path, recurse: false).Paths : [];
        return
        [
            .. files.Where(file => Path.GetFileName(file).StartsWith(prefix, StringComparison.Ordinal))
                .Where(RecordingAudio.LooksLikeAudio)
                .GroupBy(FileIndex.NameOf)
                .Select(namesakes => Noise.Read(FileIndex.Single(namesakes)!)),
        ];
    }
}
