namespace NanoPitch
{
    /// <summary>The talk switch: frames that sound like speech open it, and it shuts a hang time after them.</summary>
    internal sealed class SpeechDecision
    {
        public bool IsOpen;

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
        private int _doubtfulFramesLeft;

        /// <param name="frame">Its number is the clock.</param>
        /// <param name="changed">Hears of each opening and shutting, once it has happened.</param>
        public SpeechDecision(PitchFrame frame, TalkHandler changed)
        {
            _frame = frame;
            _changed = changed;
        }

        public void Configure(PitchSettings settings)
        {
            _openingQ15 = (int)((settings.SpeechThreshold * 32768f) + 0.5f);
            int releaseQ15 = (int)((settings.SpeechReleaseThreshold * 32768f) + 0.5f);
            _holdingQ15 = releaseQ15 < _openingQ15 ? releaseQ15 : _openingQ15;
            _hangFrames = settings.SpeechHangMilliseconds / PitchTracker.HopMilliseconds;
        }

        /// <summary>Takes a frame by the network's probability, and returns its flag.</summary>
        public FrameFlags TakeProbability(int speechQ15)
        {
            if (!IsOpen)
            {
                return speechQ15 < _openingQ15 ? FrameFlags.None : Open();
            }

            if (speechQ15 < _holdingQ15)
            {
                return TakeQuiet();
            }

            _quietFrames = 0;
            return FrameFlags.Speech;
        }

        /// <summary>Takes a frame by its voicing, and returns its flag.</summary>
        public FrameFlags TakeVoicing(bool voiced)
        {
            if (!voiced)
            {
                _doubtfulFramesLeft = DoubtfulVoicedFrames;
            }
            else if (_doubtfulFramesLeft == 0)
            {
                _quietFrames = 0;
                return IsOpen ? FrameFlags.Speech : Open();
            }
            else
            {
                _doubtfulFramesLeft--;
            }

            return IsOpen ? TakeQuiet() : FrameFlags.None;
        }

        /// <summary>Takes a frame in which the talker is not heard, and returns its flag.</summary>
        public FrameFlags TakeQuiet()
        {
            if (!IsOpen)
            {
                return FrameFlags.None;
            }

            if (++_quietFrames <= _hangFrames)
            {
                return FrameFlags.Speech;
            }

            IsOpen = false;
            _changed(_frame.Number);
            return FrameFlags.None;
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
            _doubtfulFramesLeft = DoubtfulVoicedFrames;
            if (IsOpen)
            {
                IsOpen = false;
                _changed(frameIndex);
            }
        }

        private FrameFlags Open()
        {
            if (IsLocked)
            {
                return FrameFlags.None;
            }

            IsOpen = true;
            _quietFrames = 0;
            _changed(_frame.Number);
            return FrameFlags.Speech;
        }
    }
}
