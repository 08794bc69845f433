using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>
    /// The newest frame's packet and then its audio's, in one array, since one write costs the interpreter less than
    /// two. The links share it. This runs on every hop, so its offsets are constants and it calls no helpers.
    /// </summary>
    internal sealed class HopPackets
    {
        public const int FrameBytes = Packet.FirstFrameAt + Packet.FrameBytes + Packet.CrcBytes;
        public const int AudioBytes = Packet.FirstFrameAt + Packet.AudioBytes + Packet.CrcBytes;

        public readonly byte[] Bytes = new byte[FrameBytes + AudioBytes];

        private const int FrameCrcAt = FrameBytes - Packet.CrcBytes;
        private const int AudioCrcAt = FrameBytes + AudioBytes - Packet.CrcBytes;

        private readonly Analyser _analyser;
        private readonly int _audioLeadHops;

        public HopPackets(PitchTracker tracker)
        {
            _analyser = tracker.Analyser;
            _audioLeadHops = tracker.DelayHops - 1;
            Packet.Begin(Bytes, PacketType.Frames, Packet.CounterBytes + Packet.FrameBytes);
            byte[] audio = Packet.Create(PacketType.Audio, Packet.CounterBytes + Packet.AudioBytes);
            Array.Copy(audio, 0, Bytes, FrameBytes, AudioBytes);
        }

        /// <summary>Writes the frame's own bytes, which a link may also take for a packet of several.</summary>
        public void PutFrame(PitchFrame frame)
        {
            byte[] bytes = Bytes;
            int pitchAndFlags = frame.PitchMillihertz | ((int)frame.Flags << Packet.FlagsShift);
            bytes[Packet.FirstFrameAt] = (byte)pitchAndFlags;
            bytes[Packet.FirstFrameAt + 1] = (byte)(pitchAndFlags >> 8);
            bytes[Packet.FirstFrameAt + 2] = (byte)(pitchAndFlags >> 16);
            bytes[Packet.FirstFrameAt + 3] = (byte)frame.ConfidenceQ15;
            bytes[Packet.FirstFrameAt + 4] =
                (byte)((frame.ConfidenceQ15 >> 8) | (int)(frame.Flags & FrameFlags.Speech));
            bytes[Packet.FirstFrameAt + 5] = (byte)((frame.LevelDbQ8 + 128) >> 8);
        }

        /// <summary>Completes the frame's packet, and returns the array.</summary>
        public byte[] SealFrame(int number)
        {
            byte[] bytes = Bytes;
            bytes[Packet.HeaderBytes] = (byte)number;
            bytes[Packet.HeaderBytes + 1] = (byte)(number >> 8);
            int crc = Core.Crc16(bytes, Packet.KindAt, FrameCrcAt - Packet.KindAt);
            bytes[FrameCrcAt] = (byte)crc;
            bytes[FrameCrcAt + 1] = (byte)(crc >> 8);
            return bytes;
        }

        /// <summary>Makes the packet of the hop that has completed that frame.</summary>
        public void PutAudio(int frameNumber)
        {
            byte[] bytes = Bytes;
            int number = frameNumber + _audioLeadHops;
            bytes[FrameBytes + Packet.HeaderBytes] = (byte)number;
            bytes[FrameBytes + Packet.HeaderBytes + 1] = (byte)(number >> 8);
            _analyser.CopyPcm(bytes, FrameBytes + Packet.FirstFrameAt);
            int crc = Core.Crc16(bytes, FrameBytes + Packet.KindAt, AudioCrcAt - FrameBytes - Packet.KindAt);
            bytes[AudioCrcAt] = (byte)crc;
            bytes[AudioCrcAt + 1] = (byte)(crc >> 8);
        }
    }
}
