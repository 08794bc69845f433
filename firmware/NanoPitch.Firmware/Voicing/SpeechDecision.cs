namespace NanoPitch
{
    /// <summary>The talk switch: frames that sound like speech open it, and it shuts a hang time after them.</summary>
    internal sealed class SpeechDecision
    {
        // Fields, because a property costs the interpreter a call.
        public bool IsOpen;

        /// <summary>The network's probability that counts as speech: a lower one while the switch is open.</summary>
        public int LeastQ15;

        /// <summary>While it is set, the switch does not open.</summary>
        public bool IsLocked;

        /// <summary>Noise is voiced for a frame or two now and then, so voicing counts from its third.</summary>
        private const int DoubtfulVoicedFrames = 2;

        private readonly PitchFrame _frame;
        private readonly TalkHandler _changed;
        private int _openingQ15;
        private int _holdingQ15;
        private int _hangFrames;
        private int _quietFrames;
        private int _doubtfulFrames;
        private int _doubtfulFramesLeft;

        /// <param name="frame">Its number is the clock.</param>
        /// <param name="changed">Hears of each opening and shutting, once it has happened.</param>
        public SpeechDecision(PitchFrame frame, TalkHandler changed)
        {
            _frame = frame;
            _changed = changed;
        }

        public void Configure(PitchSettings settings, bool hasNetwork)
        {
            int openingQ15 = _openingQ15 = (int)((settings.SpeechThreshold * 32768f) + 0.5f);
            int releaseQ15 = (int)((settings.SpeechReleaseThreshold * 32768f) + 0.5f);
            _holdingQ15 = releaseQ15 < openingQ15 ? releaseQ15 : openingQ15;
            LeastQ15 = IsOpen ? _holdingQ15 : openingQ15;
            _hangFrames = settings.SpeechHangMilliseconds / PitchTracker.HopMilliseconds;
            _doubtfulFrames = hasNetwork ? 0 : DoubtfulVoicedFrames;
        }

        /// <summary>Called once a frame. Returns whether the switch is open.</summary>
        public bool Follow(bool soundsLikeSpeech)
        {
            if (!soundsLikeSpeech)
            {
                _doubtfulFramesLeft = _doubtfulFrames;
            }
            else if (_doubtfulFramesLeft == 0)
            {
                _quietFrames = 0;
                return IsOpen || (!IsLocked && Set(true, _frame.Number));
            }
            else
            {
                _doubtfulFramesLeft--;
            }

            return IsOpen && (++_quietFrames <= _hangFrames || Set(false, _frame.Number));
        }

        /// <summary>Frames that never come count towards the hang time, so a short loss does not end a talk.</summary>
        public void Miss(long firstIndex, long frames)
        {
            if (IsOpen && frames <= _hangFrames - _quietFrames)
            {
                _quietFrames += (int)frames;
            }
            else
            {
                Shut(firstIndex);
            }
        }

        /// <summary>With no hang time.</summary>
        public void Shut(long frameIndex)
        {
            _doubtfulFramesLeft = _doubtfulFrames;
            if (IsOpen)
            {
                Set(false, frameIndex);
            }
        }

        private bool Set(bool isOpen, long frameIndex)
        {
            IsOpen = isOpen;
            LeastQ15 = isOpen ? _holdingQ15 : _openingQ15;
            _changed(frameIndex);
            return isOpen;
        }
    }
}
