using System;

namespace NanoPitch
{
    /// <summary>Sets a device's talker level from the next few seconds of speech.</summary>
    internal sealed class TalkerMeasurement
    {
        /// <summary>It looks at one frame in this many, which saves the interpreter work and changes no mean.</summary>
        public const int FramesPerLook = 4;

        /// <summary>Three seconds of voice, or about five of speech.</summary>
        private const int VoicedLooks = 3 * PitchTracker.HopsPerSecond / FramesPerLook;
        private const int MostLooks = 20 * PitchTracker.HopsPerSecond / FramesPerLook;

        private readonly PitchDevice _device;
        private int _looksLeft;
        private int _voicedLooks;
        private int _sumDbQ8;

        public TalkerMeasurement(PitchDevice device) => _device = device;

        public void Begin()
        {
            _voicedLooks = _sumDbQ8 = 0;
            _looksLeft = MostLooks;
        }

        /// <summary>Returns whether the measurement has ended.</summary>
        /// <param name="frame">The frame to look at.</param>
        /// <param name="hearsVoice">Whether it is voiced, whatever a gate with the old level made of that.</param>
        public bool Look(PitchFrame frame, bool hearsVoice)
        {
            if (hearsVoice && (frame.Flags & (FrameFlags.NoSignal | FrameFlags.Gap)) == 0)
            {
                _sumDbQ8 += frame.LevelDbQ8;
                _voicedLooks++;
            }

            if (_voicedLooks == VoicedLooks)
            {
                _looksLeft = 0;
                if (!_device.Settings.TrySet(SettingKey.TalkerLevelDb, _sumDbQ8 / (256f * VoicedLooks)))
                {
                    Report(new InvalidOperationException("The voice is too loud or too faint."));
                }
            }
            else if (--_looksLeft == 0)
            {
                Report(new InvalidOperationException("There was too little speech in 20 seconds."));
            }

            return _looksLeft == 0;
        }

        private void Report(Exception failure) => _device.ReportFailure("measuring the talker", failure);
    }
}
