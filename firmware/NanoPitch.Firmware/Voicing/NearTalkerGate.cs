namespace NanoPitch
{
    /// <summary>
    /// Tells a headset's wearer from voices further off, by level. Unless it is given, the wearer's level is the
    /// greatest that a voice has reached twice, at least two seconds apart, so that one shout does not set it.
    /// </summary>
    internal sealed class NearTalkerGate
    {
        private const int NoLevelDbQ8 = -200 << 8;

        // A hop this near the wearer's level opens the gate, for the rest of its syllable.
        private const int OpeningDbQ8 = 11 << 8;
        private const int OpenHops = 12;

        // A given level is a mean, and so lies below the peaks that the gate goes by.
        private const int PeakAboveMeanDbQ8 = 7 << 8;

        // A shout does not show that a peak far below it is usual, so that one counts for less.
        private const int LonePeakDbQ8 = 4 << 8;

        // A vowel lasts long enough for the envelope to climb to it, and a knock does not.
        private const int EnvelopeRiseDbQ8 = 3 << 8;
        private const int LowestEnvelopeDbQ8 = -80 << 8;

        // Each a second.
        private const int WearerFallDbQ8 = 64;
        private const int EarlierPeakFallDbQ8 = 128;
        private const int SecondsUntilGone = 20;

        private readonly int _openHops;
        private bool _learns;
        private int _openHopsLeft;
        private int _hopsThisSecond;
        private int _secondsUnheard;
        private int _envelopeDbQ8;
        private int _wearerDbQ8;

        // The peaks of the voiced envelope: in this second, in each of the two before it, and in all earlier ones.
        private int _peakDbQ8;
        private int _lastPeakDbQ8;
        private int _secondLastPeakDbQ8;
        private int _earlierPeakDbQ8;

        /// <param name="lookAheadHops">How far the newest hop lies after the frame.</param>
        public NearTalkerGate(int lookAheadHops)
        {
            _openHops = OpenHops + lookAheadHops;
        }

        /// <summary>Returns whether the settings ask for the gate.</summary>
        public bool Configure(PitchSettings settings)
        {
            bool isGiven = settings.TalkerLevelDb != 0;
            bool learns = settings.NearTalker && !isGiven;
            if (isGiven)
            {
                _wearerDbQ8 = (int)(settings.TalkerLevelDb * 256) + PeakAboveMeanDbQ8;
            }
            else if (learns && !_learns)
            {
                ForgetWearer();
            }

            _learns = learns;
            return isGiven || learns;
        }

        /// <summary>Called once a frame. Returns whether it lies in a syllable of the wearer's.</summary>
        public bool Passes(bool voiced, int levelDbQ8, int newestLevelDbQ8)
        {
            if (newestLevelDbQ8 >= _wearerDbQ8 - OpeningDbQ8)
            {
                _openHopsLeft = _openHops;
            }
            else if (_openHopsLeft > 0)
            {
                _openHopsLeft--;
            }

            if (_learns)
            {
                Learn(voiced, levelDbQ8);
            }

            return _openHopsLeft > 0;
        }

        /// <summary>Closes the gate, and forgets what it has learned.</summary>
        public void Reset()
        {
            _openHopsLeft = 0;
            if (_learns)
            {
                ForgetWearer();
            }
        }

        private static int Greater(int one, int other) => one > other ? one : other;

        private void ForgetWearer()
        {
            _hopsThisSecond = _secondsUnheard = 0;
            _envelopeDbQ8 = LowestEnvelopeDbQ8;
            _wearerDbQ8 = _peakDbQ8 = _lastPeakDbQ8 = _secondLastPeakDbQ8 = _earlierPeakDbQ8 = NoLevelDbQ8;
        }

        private void Learn(bool voiced, int levelDbQ8)
        {
            if (++_hopsThisSecond == PitchTracker.HopsPerSecond)
            {
                EndSecond();
            }

            int envelope = _envelopeDbQ8 + EnvelopeRiseDbQ8;
            if (levelDbQ8 < envelope)
            {
                envelope = levelDbQ8 > LowestEnvelopeDbQ8 ? levelDbQ8 : LowestEnvelopeDbQ8;
            }

            _envelopeDbQ8 = envelope;
            if (voiced && envelope > _peakDbQ8)
            {
                _peakDbQ8 = envelope;
                if (_earlierPeakDbQ8 > _wearerDbQ8 && envelope > _wearerDbQ8)
                {
                    RaiseWearer();
                }
            }
        }

        private void RaiseWearer()
        {
            int aboveEarlierDbQ8 = _peakDbQ8 - _earlierPeakDbQ8;
            int twiceDbQ8 = aboveEarlierDbQ8 < 0 ? _peakDbQ8 : _earlierPeakDbQ8;
            if (aboveEarlierDbQ8 is > OpeningDbQ8 or < -OpeningDbQ8)
            {
                twiceDbQ8 -= LonePeakDbQ8;
            }

            if (twiceDbQ8 > _wearerDbQ8)
            {
                _wearerDbQ8 = twiceDbQ8;
            }
        }

        private void EndSecond()
        {
            _secondsUnheard = _peakDbQ8 > _wearerDbQ8 - OpeningDbQ8 ? 0 : _secondsUnheard + 1;
            if (_secondsUnheard == SecondsUntilGone)
            {
                ForgetWearer();
                return;
            }

            _hopsThisSecond = 0;
            _wearerDbQ8 = Greater(_wearerDbQ8 - WearerFallDbQ8, NoLevelDbQ8);
            _earlierPeakDbQ8 = Greater(_earlierPeakDbQ8 - EarlierPeakFallDbQ8, _secondLastPeakDbQ8);
            _secondLastPeakDbQ8 = _lastPeakDbQ8;
            _lastPeakDbQ8 = _peakDbQ8;
            _peakDbQ8 = NoLevelDbQ8;
        }
    }
}
