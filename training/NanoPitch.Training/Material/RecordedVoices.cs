using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Makes many voices of a few recorded talkers, by playing them at other and changing speeds.</summary>
internal sealed class RecordedVoices
{
    private readonly LabelledAudio[][] _talkers;
    private readonly int[] _talkerLottery;

    private RecordedVoices(IEnumerable<(string Talker, LabelledAudio Audio)> utterances)
    {
        _talkers = [.. utterances.GroupBy(one => one.Talker, one => one.Audio).Select(group => group.ToArray())];

        // A talker with few utterances is still another talker, and the one woman stands for half the world.
        _talkerLottery = [.. _talkers.SelectMany((own, talker) =>
            Enumerable.Repeat(talker, (int)Math.Ceiling(Math.Pow(own.Length, 0.4)) * (IsHigh(own) ? 2 : 1)))];
    }

    /// <summary>Reads TALKER-NAME.wav with TALKER-NAME.ref.csv, and holds every tenth out.</summary>
    public static (RecordedVoices Training, RecordedVoices HeldOut) Load(string folder)
    {
        string[] paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.wav") : [];
        if (paths.Length < 10)
        {
            throw new IOException(
                $"{folder} has fewer than 10 WAV files; give the corpus's train folder with --corpus");
        }

        var utterances = paths.Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path).Split('-')[0], Read(path))).ToArray();
        return (
            new(utterances.Where((_, index) => index % 10 != 0)),
            new(utterances.Where((_, index) => index % 10 == 0)));
    }

    /// <summary>Utterances of one talker in one changed voice, with pauses.</summary>
    public LabelledAudio Random(SeededRandom random, int hops)
    {
        LabelledAudio[] utterances = _talkers[random.Pick(_talkerLottery)];
        double octaves = IsHigh(utterances) ? random.Uniform(-0.45, 0.8) : random.Uniform(-0.75, 0.45);
        octaves *= random.Chance(0.3) ? 0.4 : 1;
        double swayOctaves = random.Chance(0.6) ? random.Uniform(0.03, 0.2) : 0;
        List<LabelledAudio> parts = [];
        while (parts.Sum(part => part.PitchHz.Length) < hops)
        {
            Wander sway = new(random, 30, random.LogUniform(1, 5));
            parts.Add(LabelledAudio.Silence(random.LogUniform(0.05, 2.5)));
            parts.Add(
                Varispeed.Play(random.Pick(utterances), time => double.Exp2(octaves + swayOctaves * sway.At(time))));
        }

        LabelledAudio joined = LabelledAudio.Join([.. parts]);
        return new(joined.Samples[..(hops * Signal.HopSamples)], joined.PitchHz[..hops]);
    }

    private static bool IsHigh(LabelledAudio[] utterances) => utterances[0].PitchHz.Where(hz => hz > 0).Average() > 150;

    private static LabelledAudio Read(string path) => new(
        Signal.WithActiveRms(AudioFile.ReadAll(path)),
        [.. ReferenceFile.Read(Path.ChangeExtension(path, ".ref.csv")).PitchHz.Select(hz => (float)hz)]);
}
