using System;
using System.IO;
using NanoPitch;

namespace Headset
{
    /// <summary>Learns the wearer's level and usual pitch, and keeps both over a power cycle.</summary>
    internal sealed class Calibration : IPitchOutput
    {
        private const string CentreFile = @"I:\headset.centre";
        private const float ReferenceHz = 100;

        /// <summary>The device measures 300. Fewer mean that it gave up.</summary>
        private const int LeastVoicedFrames = 250;

        private readonly PitchDevice _device;
        private readonly PitchBand _band;
        private float _centreHz;
        private float _sumOfSemitones;
        private int _voicedFrames;
        private bool _isMeasuring;

        public Calibration(PitchDevice device, PitchBand band)
        {
            _device = device;
            _band = band;

            // Power lost in a write leaves the file short.
            if (File.Exists(CentreFile) && File.ReadAllBytes(CentreFile) is { Length: sizeof(float) } saved)
            {
                band.CentreHz = _centreHz = BitConverter.ToSingle(saved, 0);
            }
        }

        /// <summary>The phone's command measure-talker does the same.</summary>
        public void Begin() => _device.MeasureTalkerLevel();

        public void Write(PitchFrame frame)
        {
            if (_device.Status.IsMeasuringTalker)
            {
                _isMeasuring = true;
                _band.CentreHz = 0;
                if (frame.IsVoiced)
                {
                    _sumOfSemitones += frame.SemitonesFrom(ReferenceHz);
                    _voicedFrames++;
                }
            }
            else if (_isMeasuring)
            {
                Finish();
            }
        }

        private void Finish()
        {
            bool heardEnough = _voicedFrames >= LeastVoicedFrames;
            if (heardEnough)
            {
                _centreHz = ReferenceHz * (float)Math.Pow(2, _sumOfSemitones / _voicedFrames / 12);
            }

            _band.CentreHz = _centreHz;
            _sumOfSemitones = _voicedFrames = 0;
            _isMeasuring = false;
            if (heardEnough)
            {
                _device.SaveSettings();
                File.WriteAllBytes(CentreFile, BitConverter.GetBytes(_centreHz));
            }
        }
    }
}
