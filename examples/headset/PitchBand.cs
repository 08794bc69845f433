using System;
using NanoPitch;

namespace Headset
{
    /// <summary>
    /// Sounds an alarm from when the pitch has been outside a band for half a second, until it returns.
    /// </summary>
    internal sealed class PitchBand : IPitchOutput
    {
        private const int PatienceFrames = 50;
        private const long Inside = long.MaxValue;

        private readonly float _semitones;
        private readonly Action _toggleAlarm;
        private long _leftAtIndex = Inside;
        private bool _isSounding;

        /// <summary>The band reaches this many semitones either side of <see cref="CentreHz"/>.</summary>
        public PitchBand(float semitones, Action toggleAlarm)
        {
            _semitones = semitones;
            _toggleAlarm = toggleAlarm;
        }

        /// <summary>While it is 0, there is no alarm.</summary>
        public float CentreHz { get; set; }

        public void Write(PitchFrame frame)
        {
            // A consonant has no pitch, and changes nothing. The end of a talk does.
            float centreHz = CentreHz;
            if (frame.IsSpeech && centreHz != 0 && (!frame.IsVoiced || frame.FollowsGap))
            {
                return;
            }

            float semitones = frame.IsSpeech && centreHz != 0 ? frame.SemitonesFrom(centreHz) : 0;
            if (semitones >= -_semitones && semitones <= _semitones)
            {
                _leftAtIndex = Inside;
            }
            else if (_leftAtIndex == Inside)
            {
                _leftAtIndex = frame.Index;
            }

            bool isDue = frame.Index - _leftAtIndex >= PatienceFrames;
            if (isDue != _isSounding)
            {
                _isSounding = isDue;
                _toggleAlarm();
            }
        }
    }
}
