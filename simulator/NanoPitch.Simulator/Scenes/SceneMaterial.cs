using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Scenes;

/// <summary>The speech and sounds that scenes are made of, from a folder laid out as docs/corpus.md says.</summary>
internal sealed class SceneMaterial
{
    private const string Babble = "babble";
    private const string Car = "car";

    /// <param name="forTalk">Also read what only the talk scenes use, and speech that has labels but no pitch.</param>
    public SceneMaterial(string corpus, Action<string> warn, bool forTalk = false)
    {
        string speech = Path.Combine(corpus, "dev"), vowels = Path.Combine(corpus, "vowels");
        Recording[] held = forTalk && Directory.Exists(vowels) ? Corpus.Find(vowels, null, warn, withLabels: true) : [];
        Recording[] talkers = Corpus.Find(Directory.Exists(speech) ? speech : corpus, null, warn, withLabels: forTalk);
        Talkers = Read([.. talkers.Except(held)], warn, warn);

        // A vowel's reference rightly has no unvoiced rows, which is what the remarks would be about.
        Vowels = Read(held, warn, remark: _ => { });
        Music = forTalk ? Sounds(corpus, "interference", "music-") : [];
        Animals = forTalk ? Sounds(corpus, "interference", "animal-") : [];
        Winds = forTalk ? Sounds(corpus, "interference", "wind-") : [];
        Noises = Sounds(corpus, "noise", "");
        EverydayThings = Sounds(corpus, "everyday", "thing-");
        EverydayCrowds = Sounds(corpus, "everyday", "crowd-");
        Rooms = Sounds(corpus, "everyday", "room-");
    }

    public (string Name, Take Speech)[] Talkers { get; }

    public (string Name, Take Speech)[] Vowels { get; }

    public Noise[] Music { get; }

    public Noise[] Animals { get; }

    public Noise[] Winds { get; }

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

    private static (string, Take)[] Read(Recording[] recordings, Action<string> warn, Action<string> remark)
    {
        Corpus.RequireDistinctNames(recordings);
        return Array.ConvertAll(
            recordings, one => (one.Name, one.HasPitch ? WithPitch(one, warn, remark) : WithLabels(one, warn)));
    }

    /// <summary>Its pitch is unknown where it speaks. Elsewhere it is unvoiced, so that it can be cut there.</summary>
    private static Take WithLabels(Recording recording, Action<string> warn)
    {
        SpeechLabels labels = new(recording.ReferencePath);
        Array.ForEach(labels.Remarks, remark => warn($"{recording.ReferencePath}: {remark}"));
        float[] samples = RecordingAudio.ReadAll(recording, reference: null, warn);
        double seconds = (double)samples.Length / Signal.RateHz;
        labels.CheckAgainst(seconds, warn);
        bool?[] isSpeech = [.. labels.Frames(seconds).Select(frame => frame.IsSpeech == true ? true : (bool?)null)];
        IEnumerable<double> pitchHz = isSpeech.Select(speaks => speaks == true ? double.NaN : 0);
        return new(samples, PitchReference.Regular(pitchHz, Signal.HopSeconds)) { IsSpeech = isSpeech };
    }

    private static Take WithPitch(Recording recording, Action<string> warn, Action<string> remark)
    {
        StreamedReference reference = ReferenceFile.Open(recording.ReferencePath);
        Array.ForEach(reference.Remarks, text => remark($"{recording.ReferencePath}: {text}"));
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
