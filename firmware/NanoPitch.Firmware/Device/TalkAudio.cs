using System;

namespace NanoPitch
{
    /// <summary>Keeps the latest audio, and hands an output each talk's, from a little before its start.</summary>
    internal sealed class TalkAudio : IAudioOutput
    {
        public const int LongestLeadMilliseconds = 1000;

        /// <summary>Twice real time catches up soon, where all the lead at once could hold up capture.</summary>
        private const int MostHopsPerHop = 2;

        public readonly IAudioOutput Output;

        private readonly PitchDevice _device;
        private readonly FrameMaker _frames;
        private readonly int _leadHops;
        private readonly int _ringHops;
        private readonly byte[] _ring;
        private readonly byte[] _pcm = new byte[Analyser.PcmBytes];

        // The first hop that may still be handed on, and the one after the newest. No audio was lost between them.
        private long _next;
        private long _end = -1;

        public TalkAudio(PitchDevice device, IAudioOutput output, int leadMilliseconds)
        {
            _device = device;
            _frames = device.Loop.Tracker.Frames;
            Output = output;
            _leadHops = (leadMilliseconds + PitchTracker.HopMilliseconds - 1) / PitchTracker.HopMilliseconds;
            _ringHops = _leadHops + _frames.DelayHops;
            _ring = new byte[_ringHops * Analyser.PcmBytes];
        }

        /// <summary>A hop waits at least for the next, since only then is it known not to be muted.</summary>
        public void Write(long frameIndex, byte[] pcm)
        {
            bool followsOn = frameIndex == _end;
            if (_frames.Speech.IsOpen)
            {
                HandOn(followsOn && _end - _next > MostHopsPerHop ? _next + MostHopsPerHop : _end);
            }

            if (!followsOn)
            {
                _next = frameIndex;
            }

            Array.Copy(pcm, 0, _ring, (int)(frameIndex % _ringHops) * Analyser.PcmBytes, Analyser.PcmBytes);
            _end = frameIndex + 1;
        }

        /// <summary>The lead reaches back neither into the last talk's audio nor into the loudspeaker's.</summary>
        public void BeginTalk(long frameIndex)
        {
            long first = frameIndex - _leadHops;
            first = first > _frames.LastMutedNumber ? first : _frames.LastMutedNumber + 1;
            _next = first > _next ? first : _next;
        }

        /// <summary>Hands on the rest. If the loudspeaker ends the talk, the newest hop may hold its sound.</summary>
        public void EndTalk() => HandOn(_frames.LastMutedNumber == _frames.Frame.Number ? _end - 1 : _end);

        private void HandOn(long end)
        {
            for (; _next < end; _next++)
            {
                Array.Copy(_ring, (int)(_next % _ringHops) * Analyser.PcmBytes, _pcm, 0, Analyser.PcmBytes);
                try
                {
                    Output.Write(_next, _pcm);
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
