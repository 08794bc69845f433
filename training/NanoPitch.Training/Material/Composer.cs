using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Makes up music, since the recorded pieces are few and nearly all by one composer.</summary>
internal sealed class Composer(SeededRandom random, float[][] recordedNotes)
{
    private static readonly int[][] Scales = [[0, 2, 4, 5, 7, 9, 11], [0, 2, 3, 5, 7, 8, 10], [0, 3, 5, 7, 10]];

    private readonly int[] _scale = random.Pick(Scales);
    private readonly double _keyHz = random.LogUniform(45, 90);

    // An eighth note.
    private readonly int _stepHops = Signal.Hops(30 / random.Uniform(60, 160));
    private readonly int[] _chords = [.. Enumerable.Range(0, 4).Select(_ => random.Integer(0, 6))];
    private readonly int _chordSteps = random.Pick([4, 8, 8, 16]);

    /// <summary>Chords, alone or mostly with a bass, tunes and drums.</summary>
    public float[] Piece()
    {
        List<float[]> parts = [random.Chance(0.5) ? Chords() : Tune(random.Integer(1, 2), arpeggio: true)];
        (double Share, Func<float[]> Part)[] others =
        [
            (0.75, Bass), (0.3, Chords), (0.6, Solo), (0.2, Solo), (0.5, Drums), (0.35, Drums),
        ];
        double fullness = random.Chance(0.25) ? 0.2 : 1;
        parts.AddRange(others.Where(other => random.Chance(fullness * other.Share)).Select(other => other.Part()));
        double spreadDb = random.Uniform(6, 20);
        return parts.Aggregate(
            new float[Source.Samples],
            (sum, part) => Signal.Add(sum, Signal.WithRms(part, Signal.Gain(random.Uniform(-spreadDb, 0)))));
    }

    /// <summary>One instrument's tune.</summary>
    public float[] Solo() => Tune(random.Integer(1, 3), arpeggio: false);

    /// <summary>It walks through each chord, or stays on its root.</summary>
    private float[] Bass() => random.Chance(0.5) ? Tune(0, arpeggio: true) : Chords(0, [0]);

    private float[] Chords() =>
        Chords(random.Integer(1, 2), random.Pick<int[]>([[0, 2, 4], [0, 4, 7, 9], [0, 2, 4, 6], [0, 4]]));

    private float[] Chords(int octave, int[] voicing)
    {
        int steps = random.Pick([1, 2, 4, _chordSteps, _chordSteps]);
        int strumSamples = random.Chance(0.4) ? random.Integer(40, 240) : 0;
        Action<float[], int, int, int> play = Player(octave);
        float[] part = new float[Source.Samples];
        for (int step = -_chordSteps; step * _stepHops < Source.Hops; step += steps)
        {
            foreach ((int place, int degree) in voicing.Index())
            {
                play(part, SampleOf(step) + place * strumSamples, ChordAt(step) + degree, steps);
            }
        }

        return part;
    }

    private float[] Tune(int octave, bool arpeggio)
    {
        Action<float[], int, int, int> play = Player(octave);
        int[] lengths = random.Pick<int[]>([[1], [1, 1, 2], [1, 2, 3, 4], [2], [2, 4, 8], [4, 8]]);
        double restShare = random.Uniform(0, 0.35);
        float[] part = new float[Source.Samples];
        for (int step = -_chordSteps, degree = 3, steps; step * _stepHops < Source.Hops; step += steps)
        {
            steps = random.Pick(lengths);
            degree = arpeggio
                ? ChordAt(step) + random.Pick([0, 0, 2, 4, 7])
                : Math.Clamp(degree + random.Integer(-2, 2), 0, 9);
            if (!random.Chance(restShare))
            {
                play(part, SampleOf(step), degree, steps);
            }
        }

        return part;
    }

    private float[] Drums()
    {
        float[] part = new float[Source.Samples];
        for (int left = random.Integer(1, 2); left > 0; left--)
        {
            float[] drum = Instruments.Drum(random);
            double density = random.Uniform(0.15, 0.9);
            bool[] bar = [true, .. Enumerable.Range(0, 7).Select(_ => random.Chance(density))];
            for (int step = random.Integer(0, 3), beat = 0; step * _stepHops < Source.Hops; step++, beat++)
            {
                Add(part, SampleOf(step), bar[beat % bar.Length] ? drum : []);
            }
        }

        return part;
    }

    /// <summary>Adds a note to a part, given its first sample, its degree of the scale and its steps.</summary>
    private Action<float[], int, int, int> Player(int octave)
    {
        Instrument instrument = Instruments.Random(random, recordedNotes);
        double heldShare = random.Chance(0.6) ? 1 : random.LogUniform(0.25, 2);
        Dictionary<(int, int), float[]> notes = [];
        return (part, first, degree, steps) =>
        {
            if (!notes.TryGetValue((degree, steps), out float[]? note))
            {
                double octaves = octave + degree / _scale.Length + _scale[degree % _scale.Length] / 12.0;
                notes[(degree, steps)] = note = instrument(
                    _keyHz * double.Exp2(octaves), (int)(heldShare * steps * _stepHops + 1) * Signal.HopSamples);
            }

            Add(part, first, note);
        };
    }

    private void Add(float[] part, int first, float[] note)
    {
        float gain = (float)Signal.Gain(2 * random.Normal());
        for (int n = Math.Max(-first, 0); n < Math.Min(note.Length, part.Length - first); n++)
        {
            part[first + n] += gain * note[n];
        }
    }

    private int SampleOf(int step) => step * _stepHops * Signal.HopSamples + random.Integer(0, 60);

    private int ChordAt(int step) => _chords[(step + _chordSteps) / _chordSteps % _chords.Length];
}
