namespace NanoPitch.Simulator.Synthesis;

/// <summary>Turns articulations into sound: glottal pulses and breath through formants, plus frication.</summary>
internal sealed class VocalTract(SeededRandom random, Talker talker)
{
    private const float SurelyVoiced = 0.07f;
    private const float SurelyUnvoiced = 0.025f;

    private readonly Wavetable _pulse = Wavetable.GlottalPulse(talker.OpenShare, talker.Skew, talker.ReturnShare);
    private Biquad _tilt, _first, _second, _third, _fourth, _constriction;
    private double _phase, _periodSpeed = 1, _pulseStrength = 1;
    private bool _weakPulse;

    /// <summary>
    /// Sounds two blocks a hop. The labels are the contour, around which jitter scatters single periods.
    /// </summary>
    public LabelledAudio Sound(Articulation[] blocks, double[] pitchHz)
    {
        float[] glottal = new float[blocks.Length * Articulation.BlockSamples];
        float[] frication = new float[glottal.Length];
        for (int block = 0; block < blocks.Length; block++)
        {
            int next = Math.Min(block + 1, blocks.Length - 1);
            Shape(blocks[block], pitchHz[block]);
            SoundBlock(blocks[block], blocks[next], (pitchHz[block] + pitchHz[next]) / 2,
                glottal.AsSpan(block * Articulation.BlockSamples, Articulation.BlockSamples),
                frication.AsSpan(block * Articulation.BlockSamples, Articulation.BlockSamples));
        }

        float[] labels = new float[blocks.Length / 2];
        for (int hop = 0; hop < labels.Length; hop++)
        {
            labels[hop] = blocks[2 * hop].Voicing switch
            {
                >= SurelyVoiced => (float)pitchHz[2 * hop],
                <= SurelyUnvoiced => 0,
                _ => float.NaN,
            };
        }

        return new(Signal.WithActiveRms(Signal.Add(Signal.WithActiveRms(glottal, 1), frication)), labels);
    }

    private void Shape(in Articulation shape, double pitchHz)
    {
        // A soft voice closes the glottis gently, and a shut mouth passes little but the lowest harmonics.
        _tilt.Retune(Biquad.Tilt(0.75 * shape.Closure + 0.1 * Math.Max(0, 1 - shape.Voicing)));
        double damping = 1 + 1.5 * shape.Closure;

        // Noise alone means an open glottis, which damps the first formant. High voices widen it too.
        double open = shape.Breath / (shape.Breath + shape.Voicing + 1e-6);
        _first.Retune(Formant(shape.FormantsHz.X, 50 + 0.1 * pitchHz + 200 * open));
        _second.Retune(Formant(shape.FormantsHz.Y, 90 * damping));
        _third.Retune(Formant(shape.FormantsHz.Z, 140 * damping));
        _fourth.Retune(Formant(3450, 280 * damping));
        _constriction.Retune(Biquad.BandPass(shape.FricationHz, 1.2));
    }

    private Biquad Formant(double manHz, double bandwidthHz)
    {
        // A formant that leaves the band stays at its edge and flattens out.
        const double EdgeHz = 3600;
        double hz = manHz * talker.FormantScale;
        return Biquad.Resonator(
            Math.Min(hz, EdgeHz), bandwidthHz * talker.BandwidthScale + 3 * Math.Max(0, hz - EdgeHz));
    }

    private void SoundBlock(
        in Articulation from, in Articulation to, double hz, Span<float> glottal, Span<float> frication)
    {
        double step = hz / Signal.RateHz;
        _pulse.Tune(hz * (1 + 2 * talker.Jitter));
        for (int i = 0; i < glottal.Length; i++)
        {
            float share = (float)i / Articulation.BlockSamples;
            float voicing = float.Lerp(from.Voicing, to.Voicing, share);

            // Air, and so noise, comes in puffs while the folds vibrate.
            double airflow = _phase < talker.OpenShare ? 1 : 0.4;
            double breath = from.Breath + voicing * talker.Aspiration * airflow;
            double source = _tilt.Step(voicing * _pulseStrength * _pulse.At(_phase) + breath * random.Normal());
            glottal[i] = (float)_fourth.Step(_third.Step(_second.Step(_first.Step(source))));
            if (from.Frication + to.Frication > 0)
            {
                double strength = 2 * float.Lerp(from.Frication, to.Frication, share);
                frication[i] = (float)_constriction.Step(strength * (voicing > 0.1 ? airflow : 1) * random.Normal());
            }

            _phase += step * _periodSpeed;
            if (_phase >= 1)
            {
                StartPeriod();
            }
        }
    }

    private void StartPeriod()
    {
        _phase -= 1;
        _weakPulse = !_weakPulse;
        _periodSpeed = 1 + talker.Jitter * random.Normal();
        _pulseStrength = (1 + talker.Shimmer * random.Normal()) * (_weakPulse ? 1 - talker.Alternation : 1);
    }
}
