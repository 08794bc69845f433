using System;

namespace NanoPitch.OnDevice
{
    /// <summary>A microphone that gives the known audio a hop at a time, without waiting.</summary>
    internal sealed class Playback : IMicrophone
    {
        private readonly byte[] _audio = KnownAudio.Bytes;
        private readonly byte[] _hop = new byte[KnownAudio.HopBytes];
        private int _playedBytes;

        public byte[] Buffer => _hop;

        public int Read(out int lostSamples)
        {
            lostSamples = 0;
            if (_playedBytes == _audio.Length)
            {
                return 0;
            }

            Array.Copy(_audio, _playedBytes, _hop, 0, _hop.Length);
            _playedBytes += _hop.Length;
            return _hop.Length;
        }
    }
}
