using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>
    /// Turns audio, in reads of any size, into one frame for every 10 ms. It allocates nothing after construction, and
    /// is for one thread.
    /// </summary>
    public sealed class PitchTracker
    {
        internal const int HopsPerSecond = 100;

        /// <summary>What the C library made of the latest hop, indexed by <see cref="Analysis"/>.</summary>
        internal readonly int[] LatestAnalysis = new int[Analysis.Length];

        /// <summary>How many frames after a gap are flagged, because their estimates reach back into it.</summary>
        internal readonly int SettlingFrames;

        private const int LongestWindowReachHops = 4;
        private const int LowDelayHops = 2; // NANOPITCH_LOW_DELAY_HOPS
        private const int WakingFrames = 16;

        // The ring of levels is a power of two, and longer than any delay.
        private const int LevelRingMask = 15;
        private const int FlagBits = 4;

        private readonly IPitchOutput _output;

        // Null where the evidence already is the probability.
        private readonly IVoicingDetector? _detector;
        private readonly VoicingDecision _decision;
        private readonly NearTalkerGate? _nearTalker;

        // Its number is the tracker's clock: the hops so far, less the delay.
        private readonly PitchFrame _frame = new();
        private readonly int[] _state;
        private readonly byte[] _hop;
        private readonly int _sampleBytes;
        private readonly int _delayHops;

        // The network has not seen the hops that the idle gate skipped, and is less sure of the onset that ends them.
        private readonly int _wakingFrames;
        private int _wakingFramesLeft;

        // Levels come with no delay, so they wait here for their frame, each shifted up over its Clipped flag.
        private readonly int[] _waitingLevels = new int[LevelRingMask + 1];

        // Negative after a gap, while the rest of a broken hop is passed over.
        private int _hopFill;

        // Hops that give no frame yet, and after them _unsettledFrames that give a flagged one.
        private int _startingHops;
        private int _unsettledFrames;

        // Before the near-talker gate, since the estimator should follow a voice whoever it belongs to.
        private bool _voiced;

        /// <summary>Makes a tracker whose clock starts at the first sample written.</summary>
        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public PitchTracker(PitchSettings settings, IPitchOutput output)
            : this(settings, output, null)
        {
        }

        /// <summary>Takes a detector in place of the one that the settings name.</summary>
        internal PitchTracker(PitchSettings settings, IPitchOutput output, IVoicingDetector? detector)
        {
            _state = SetUp(settings ?? throw new ArgumentNullException(nameof(settings)));
            _output = output ?? throw new ArgumentNullException(nameof(output));
            _decision = new VoicingDecision(settings.Threshold, settings.Hysteresis);
            detector ??= VoicingDetectors.Create(settings);
            _detector = detector is NativeProbability ? null : detector;
            _sampleBytes = settings.SlotBits / 8 * settings.SlotCount;
            _hop = new byte[settings.SampleRateHz / HopsPerSecond * _sampleBytes];
            _delayHops = EstimatorDelayHops(settings.Method, settings.Options) + detector.DelayHops;
            _nearTalker = settings.NearTalker ? new NearTalkerGate(_delayHops - 1) : null;
            _wakingFrames = VoicingDetectors.IsFused(settings.Method) && detector.DelayHops == 0 ? WakingFrames : 0;

            // A detector that smooths looks as far back as it looks ahead.
            SettlingFrames = LongestWindowReachHops + detector.DelayHops;
            _frame.Number = -_delayHops;
            _startingHops = _delayHops - 1;
        }

        /// <summary>How much audio must follow a moment before its frame comes out.</summary>
        public int DelayMilliseconds => _delayHops * (1000 / HopsPerSecond);

        internal int DelayHops => _delayHops;

        /// <summary>Takes the next stretch of audio, and hands the output every frame that it completes.</summary>
        public void Write(byte[] audio, int offset, int count)
        {
            if (audio == null)
            {
                throw new ArgumentNullException(nameof(audio));
            }

            if ((offset | count) < 0 || count > audio.Length - offset)
            {
                throw new ArgumentOutOfRangeException(nameof(count), "The offset and count must lie within the audio.");
            }

            Consume(audio, offset, count);
        }

        /// <summary>
        /// Tells the tracker that samples were lost. The clock moves on by that much, frames that needed them never
        /// come, and the first ones after them have <see cref="PitchFrame.FollowsGap"/>.
        /// </summary>
        public void Skip(int lostSamples)
        {
            if (lostSamples < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(lostSamples), "The number of samples cannot be negative.");
            }

            // Analysis resumes at the next whole hop, so that frames stay on their 10 ms grid.
            long bytesIntoHop = _hopFill + ((long)lostSamples * _sampleBytes);
            long brokenHops = (bytesIntoHop + _hop.Length - 1) / _hop.Length;
            _frame.Number += brokenHops;
            _hopFill = (int)(bytesIntoHop - (brokenHops * _hop.Length));
            Forget(SettlingFrames);
        }

        /// <summary>
        /// Ends the audio: hands over the remaining frames, up to and including the moment of its end. The next
        /// <see cref="Write"/> starts afresh at time 0.
        /// </summary>
        public void Flush()
        {
            int fill = _hopFill - (_hopFill % _sampleBytes);
            bool heardAudio = fill > 0 || (fill == 0 && _frame.Number > -_delayHops);
            for (int hop = 0; heardAudio && hop < _delayHops; hop++)
            {
                HoldLastSample(hop == 0 ? fill : 0);
                AnalyseHop();
            }

            _hopFill = 0;
            _frame.Number = -_delayHops;
            _nearTalker?.Reset();
            Forget(0);
        }

        /// <summary>Changes the pitch range from the next hop on.</summary>
        /// <exception cref="ArgumentException">It is not 50 ≤ min &lt; max ≤ 500; nothing changes.</exception>
        public void SetRange(int minHz, int maxHz) => NativeStatus.Check(Core.SetRange(_state, minHz, maxHz));

        /// <summary>Changes the confidence at which voicing begins, from the next frame on.</summary>
        /// <exception cref="ArgumentException">It is not 0 to 1; nothing changes.</exception>
        public void SetThreshold(float threshold) => _decision.SetThreshold(threshold);

        internal static int EstimatorDelayHops(PitchMethod method, PitchOptions options) =>
            (options & PitchOptions.LowDelay) != 0 ? LowDelayHops : Core.DelayHops((int)method);

        /// <summary>As <see cref="Write"/>, without the checks of its arguments.</summary>
        internal void Consume(byte[] audio, int offset, int count)
        {
            byte[] hop = _hop;
            while (count > 0)
            {
                int fill = _hopFill;
                int taken = hop.Length - fill;
                if (fill < 0)
                {
                    taken = count < -fill ? count : -fill;
                    _hopFill = fill + taken;
                }
                else if (count < taken)
                {
                    Array.Copy(audio, offset, hop, fill, count);
                    _hopFill = fill + count;
                    return;
                }
                else
                {
                    Array.Copy(audio, offset, hop, fill, taken);
                    _hopFill = 0;
                    AnalyseHop();
                }

                offset += taken;
                count -= taken;
            }
        }

        /// <summary>As <see cref="SetRange"/>, but a refusal allocates no exception.</summary>
        internal bool TrySetRange(int minHz, int maxHz) => Core.SetRange(_state, minHz, maxHz) == NativeStatus.Ok;

        /// <summary>Analyses another slot, which counts as a gap.</summary>
        internal void SelectSlot(int slot)
        {
            NativeStatus.Check(Core.SelectSlot(_state, slot));
            Skip(0);
        }

        /// <summary>Writes the latest hop as the estimator got it: 160 bytes of 8 kHz 16-bit mono.</summary>
        internal void CopyAudio(byte[] pcm, int offset) => NativeStatus.Check(Core.CopyAudio(_state, pcm, offset));

        private static int[] SetUp(PitchSettings settings)
        {
            int stateBytes = Core.StateBytes((int)settings.Method);
            if (stateBytes == 0)
            {
                throw NativeStatus.Failure(NativeStatus.BadMethod);
            }

            var state = new int[stateBytes / sizeof(int)];
            int[] config =
            {
                (int)settings.Method, settings.SampleRateHz, settings.SlotBits, settings.SlotCount, settings.Slot,
                settings.MinHz, settings.MaxHz, (int)settings.Options,
            };
            NativeStatus.Check(Core.Setup(state, config));
            return state;
        }

        private void AnalyseHop()
        {
            int[] analysis = LatestAnalysis;
            int status = Core.Process(_state, _hop, _voiced, analysis);
            if (status != NativeStatus.Ok)
            {
                throw NativeStatus.Failure(status);
            }

            PitchFrame frame = _frame;
            int number = (int)++frame.Number;
            int[] levels = _waitingLevels;
            levels[(number + _delayHops - 1) & LevelRingMask] = (analysis[Analysis.LevelDbQ8] << FlagBits)
                | (analysis[Analysis.ClippedSamples] == 0 ? 0 : (int)FrameFlags.Clipped);
            int levelAndFlags = levels[number & LevelRingMask];
            int confidenceQ15 = _detector == null ? analysis[Analysis.EvidenceQ15] : _detector.ProbabilityQ15(analysis);
            if (_startingHops != 0)
            {
                if (--_startingHops >= _unsettledFrames)
                {
                    return;
                }

                levelAndFlags |= (int)FrameFlags.Gap;
            }

            // The fused methods give 0 only for a skipped hop.
            bool voiced = confidenceQ15 >= (_voiced ? _decision.HoldQ15 : _decision.BeginQ15);
            if (confidenceQ15 == 0)
            {
                _wakingFramesLeft = _wakingFrames;
            }
            else if (_wakingFramesLeft != 0)
            {
                _wakingFramesLeft--;
                voiced |= confidenceQ15 >= _decision.WakeQ15;
            }

            _voiced = voiced;
            frame.LevelDbQ8 = levelAndFlags >> FlagBits;
            if (_nearTalker != null)
            {
                voiced = _nearTalker.Passes(voiced, frame.LevelDbQ8, analysis[Analysis.LevelDbQ8]);
            }

            if (voiced)
            {
                levelAndFlags |= (int)FrameFlags.Voiced;
            }

            frame.Flags = (FrameFlags)(levelAndFlags & ((1 << FlagBits) - 1));
            frame.PitchMillihertz = analysis[Analysis.PitchMillihertz];
            frame.ConfidenceQ15 = confidenceQ15;
            _output.Write(frame);
        }

        /// <summary>Completes the hop with its last sample. Zeros would be a step, and so a click, on any DC.</summary>
        private void HoldLastSample(int fill)
        {
            int last = (fill > 0 ? fill : _hop.Length) - _sampleBytes;
            Array.Copy(_hop, last, _hop, fill, _sampleBytes);
            for (int held = _sampleBytes; fill + held < _hop.Length; held *= 2)
            {
                int room = _hop.Length - fill - held;
                Array.Copy(_hop, fill, _hop, fill + held, held < room ? held : room);
            }
        }

        private void Forget(int unsettledFrames)
        {
            NativeStatus.Check(Core.Reset(_state));
            _detector?.Reset();
            _voiced = false;
            _wakingFramesLeft = 0;
            _unsettledFrames = unsettledFrames;
            _startingHops = _delayHops - 1 + unsettledFrames;
        }
    }
}
