using System;

namespace NanoPitch
{
    /// <summary>Makes a frame from the analysis of each hop: its time, its decisions and its flags.</summary>
    internal sealed class FrameMaker
    {
        /// <summary>
        /// An undriven line reads as all zeros or all ones, one step apart. Any microphone is noisier.
        /// </summary>
        public const int DeadSwing = 1;

        // Fields, because a property costs the interpreter a call.
        public readonly int DelayHops;
        public readonly SpeakerGate Speaker;
        public readonly SpeechDecision Speech;

        /// <summary>Its number is the clock: the hops so far, less the delay.</summary>
        public readonly PitchFrame Frame = new();

        /// <summary>Before the near-talker gate, since the estimator should follow anybody's voice.</summary>
        public bool HearsVoice;

        /// <summary>Whether the hops are a held sample after the audio's end, and so no dead microphone.</summary>
        public bool IsEnding;

        /// <summary>The last moment that the loudspeaker muted, if any.</summary>
        public long LastMutedNumber;

        private const int LongestWindowReachHops = 4;

        // Null where the evidence already is the probability.
        private readonly IVoicingDetector? _detector;
        private readonly VoicingDecision _decision = new();
        private readonly NearTalkerGate _nearTalker;

        // How many frames after a gap are flagged, because their estimates reach back into it.
        private readonly int _settlingFrames;

        // Levels come with no delay, so each hop's fields move along the array until their frame is made.
        private readonly int _waitingFields;
        private readonly int _levelAt;
        private readonly int _clippedAt;
        private readonly int _lookAheadHops;
        private bool _isGated;
        private bool _hasSpeechNetwork;

        // Hops that give no frame yet, and after them _unsettledFrames that give a flagged one.
        private int _startingHops;
        private int _unsettledFrames;
        private int _framesWithoutSignal;

        public FrameMaker(
            IVoicingDetector detector, int estimatorDelayHops, Effect resetEstimator, TalkHandler talkChanged)
        {
            _detector = detector is NativeProbability ? null : detector;
            DelayHops = estimatorDelayHops + detector.DelayHops;
            _lookAheadHops = DelayHops - 1;
            _waitingFields = _lookAheadHops * Analysis.Count;
            _levelAt = Analysis.LevelDbQ8 + _waitingFields;
            _clippedAt = Analysis.ClippedSamples + _waitingFields;
            Speaker = new SpeakerGate(_lookAheadHops, resetEstimator);
            Speech = new SpeechDecision(Frame, talkChanged);
            _nearTalker = new NearTalkerGate(_lookAheadHops);

            // A detector that smooths looks as far back as it looks ahead.
            _settlingFrames = LongestWindowReachHops + detector.DelayHops;
        }

        /// <summary>With room for the hops that wait for their frames.</summary>
        public int AnalysisLength => Analysis.Length + _waitingFields;

        /// <summary>Call it, and then <see cref="Restart"/>, before the first hop.</summary>
        public void Configure(PitchSettings settings, bool hasSpeechNetwork)
        {
            _hasSpeechNetwork = hasSpeechNetwork;
            Speech.Configure(settings);
            _decision.Configure(settings);
            _isGated = _nearTalker.Configure(settings);
            Speaker.Configure(settings);
        }

        /// <summary>Takes the next hop, and returns whether it completes <see cref="Frame"/>.</summary>
        /// <param name="analysis">The same array each time, of <see cref="AnalysisLength"/>.</param>
        public bool Take(int[] analysis)
        {
            PitchFrame frame = Frame;
            frame.Number++;
            frame.LevelDbQ8 = analysis[_levelAt];
            FrameFlags flags = analysis[_clippedAt] == 0 ? FrameFlags.None : FrameFlags.Clipped;
            Array.Copy(analysis, Analysis.First, analysis, Analysis.Length, _waitingFields);

            bool mayBeTalker = true;
            if (analysis[Analysis.Swing] <= DeadSwing && !IsEnding)
            {
                mayBeTalker = false;
                _framesWithoutSignal = DelayHops + _settlingFrames;
                flags |= FrameFlags.NoSignal;
            }
            else if (_framesWithoutSignal != 0)
            {
                _framesWithoutSignal--;
                flags |= FrameFlags.NoSignal;
            }

            int confidenceQ15 = _detector == null ? analysis[Analysis.EvidenceQ15] : _detector.ProbabilityQ15(analysis);
            frame.PitchMillihertz = analysis[Analysis.PitchMillihertz];
            if (_startingHops != 0)
            {
                if (--_startingHops >= _unsettledFrames)
                {
                    if (Speaker.IsClosed)
                    {
                        Mute(flags);
                    }

                    return false;
                }

                flags |= FrameFlags.Gap;
            }

            if (Speaker.IsClosed)
            {
                Mute(flags);
                return true;
            }

            frame.ConfidenceQ15 = confidenceQ15;
            bool voiced = HearsVoice = confidenceQ15 >= (HearsVoice ? _decision.HoldQ15 : _decision.BeginQ15);
            if (_isGated && !_nearTalker.Passes(voiced, frame.LevelDbQ8, analysis[Analysis.LevelDbQ8]))
            {
                mayBeTalker = false;
            }
            else if (voiced)
            {
                flags |= FrameFlags.Voiced;
            }

            if (_hasSpeechNetwork)
            {
                frame.SpeechQ15 = analysis[Analysis.SpeechQ15];
                frame.Flags = flags | (mayBeTalker ? Speech.TakeProbability(frame.SpeechQ15) : Speech.TakeQuiet());
            }
            else
            {
                frame.SpeechQ15 = confidenceQ15;
                frame.Flags = flags | Speech.TakeVoicing(voiced & mayBeTalker);
            }

            return true;
        }

        /// <summary>Moves the clock over a gap, and flags the frames that follow it.</summary>
        public void Skip(long hops)
        {
            long firstLost = Frame.Number + 1;
            Frame.Number += hops;
            Start(_settlingFrames);
            Speech.Miss(firstLost, hops + _lookAheadHops);
        }

        /// <summary>Goes back to time 0.</summary>
        public void Restart()
        {
            long end = Frame.Number + 1;
            Frame.Number = -DelayHops;
            LastMutedNumber = long.MinValue;
            IsEnding = false;
            ForgetTalker();
            Start(0);
            Speech.Shut(end);
        }

        public void ResetDetector()
        {
            _detector?.Reset();
            HearsVoice = false;
        }

        public void ForgetTalker() => _nearTalker.Reset();

        private void Mute(FrameFlags flags)
        {
            PitchFrame frame = Frame;
            frame.Flags = flags;
            frame.ConfidenceQ15 = frame.SpeechQ15 = 0;
            HearsVoice = false;
            Speaker.CountHop();
            Speech.Shut(LastMutedNumber = frame.Number);
        }

        private void Start(int unsettledFrames)
        {
            _unsettledFrames = unsettledFrames;
            _startingHops = _lookAheadHops + unsettledFrames;
            _framesWithoutSignal = 0;
        }
    }
}
