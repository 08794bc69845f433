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
            tracker.TalkStarted += BeginTalk;
            tracker.TalkEnded += EndTalk;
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
            foreach (IAudioOutput added in _audioOutputs)
            {
                output = added is TalkAudio talk && talk.Output == output ? talk : output;
            }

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

        private void BeginTalk(long frameIndex)
        {
            foreach (IAudioOutput output in _audioOutputs)
            {
                (output as TalkAudio)?.BeginTalk(frameIndex);
            }

            _device.RaiseTalkStarted(frameIndex);
        }

        /// <summary>The audio comes first, so that a handler may switch its transmitter off.</summary>
        private void EndTalk(long frameIndex)
        {
            foreach (IAudioOutput output in _audioOutputs)
            {
                (output as TalkAudio)?.EndTalk();
            }

            _device.RaiseTalkEnded(frameIndex);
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
