using System;

namespace NanoPitch
{
    /// <summary>
    /// A device's outputs. One that throws is reported and tried again with the next frame. Adding or removing one
    /// replaces an array, so any thread may do it at any time.
    /// </summary>
    internal sealed class OutputList
    {
        /// <summary>False until an output is added. A field, because it is read on every hop.</summary>
        public bool TakesFrames;

        private readonly PitchDevice _device;
        private readonly PitchTracker _tracker;
        private readonly byte[] _pcm = new byte[Analyser.PcmBytes];
        private IPitchOutput[] _frameOutputs = new IPitchOutput[0];
        private IAudioOutput[] _audioOutputs = new IAudioOutput[0];

        public OutputList(PitchDevice device, PitchTracker tracker)
        {
            _device = device;
            _tracker = tracker;
        }

        public bool IsEmpty => _frameOutputs.Length + _audioOutputs.Length == 0;

        public void Add(IPitchOutput output)
        {
            _frameOutputs =
                (IPitchOutput[])Arrays.With(_frameOutputs, output, new IPitchOutput[_frameOutputs.Length + 1]);
            TakesFrames = true;
        }

        public void Add(IAudioOutput output)
        {
            _audioOutputs =
                (IAudioOutput[])Arrays.With(_audioOutputs, output, new IAudioOutput[_audioOutputs.Length + 1]);
            _tracker.HopHeard = WriteAudio;
        }

        public void Remove(IPitchOutput output)
        {
            if (Arrays.IndexOf(_frameOutputs, output) is >= 0 and int at)
            {
                _frameOutputs =
                    (IPitchOutput[])Arrays.Without(_frameOutputs, at, new IPitchOutput[_frameOutputs.Length - 1]);
            }
        }

        public void Remove(IAudioOutput output)
        {
            if (Arrays.IndexOf(_audioOutputs, output) is >= 0 and int at)
            {
                _audioOutputs =
                    (IAudioOutput[])Arrays.Without(_audioOutputs, at, new IAudioOutput[_audioOutputs.Length - 1]);
            }
        }

        public void Write(PitchFrame frame)
        {
            foreach (IPitchOutput output in _frameOutputs)
            {
                try
                {
                    output.Write(frame);
                }
                catch (Exception failure)
                {
                    Report(failure);
                }
            }
        }

        private void WriteAudio(long frameIndex)
        {
            if (_device.Loop.IsPaused)
            {
                return;
            }

            foreach (IAudioOutput output in _audioOutputs)
            {
                // Afresh for each, since one may change the samples in place.
                _tracker.Analyser.CopyPcm(_pcm, 0);
                try
                {
                    output.Write(frameIndex, _pcm);
                }
                catch (Exception failure)
                {
                    Report(failure);
                }
            }
        }

        private void Report(Exception failure) => _device.ReportFailure("an output", failure);
    }
}
