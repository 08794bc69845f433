namespace NanoPitch
{
    /// <summary>Counts off the frames that may hold the sound of the board's own loudspeaker.</summary>
    internal sealed class SpeakerGate
    {
        /// <summary>Whether frames are muted. A field, because it is read on every hop.</summary>
        public bool IsClosed;

        private readonly int _lookAheadHops;
        private readonly Effect _tailEnded;
        private int _tailHops;
        private int _hopsLeft;
        private bool _isActive;
        private bool _hasPlayed;

        /// <param name="lookAheadHops">How far the newest hop lies after the frame.</param>
        /// <param name="tailEnded">Resets the estimator, which would remember the far end's voice.</param>
        public SpeakerGate(int lookAheadHops, Effect tailEnded)
        {
            _lookAheadHops = lookAheadHops;
            _tailEnded = tailEnded;
        }

        /// <summary>Any thread may set it, and even a pulse between two hops counts.</summary>
        public bool IsActive
        {
            get => _isActive;
            set
            {
                _isActive = value;
                if (value)
                {
                    _hasPlayed = true;
                    IsClosed = true;
                }
            }
        }

        public void Configure(PitchSettings settings) =>
            _tailHops = (settings.SpeakerTailMilliseconds + PitchTracker.HopMilliseconds - 1)
                / PitchTracker.HopMilliseconds;

        /// <summary>For each muted hop. A flag is cleared before its cause is read, so no start is lost.</summary>
        public void CountHop()
        {
            _hopsLeft--;
            if (_hasPlayed)
            {
                _hasPlayed = false;
                _hopsLeft = _tailHops + _lookAheadHops;
                if (_isActive)
                {
                    _hasPlayed = true;
                }
            }

            IsClosed = false;
            if (_hasPlayed || _hopsLeft > 0)
            {
                IsClosed = true;
            }

            if (!_hasPlayed && _hopsLeft == _lookAheadHops)
            {
                _tailEnded();
            }
        }
    }
}
