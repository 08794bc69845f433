using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>The envelope of every binary packet, as docs/protocol.md describes it.</summary>
    internal static class Packet
    {
        public const byte FirstSync = 0xA5;
        public const byte SecondSync = 0x5A;
        public const int Version = 1;
        public const int KindAt = 2;
        public const int LengthAt = 3;
        public const int HeaderBytes = 4;
        public const int CrcBytes = 2;

        /// <summary>Frames and audio begin their payload with the low 16 bits of a frame number.</summary>
        public const int CounterBytes = 2;
        public const int FrameBytes = 6;
        public const int FirstFrameAt = HeaderBytes + CounterBytes;
        public const int OneFrameBytes = FirstFrameAt + FrameBytes + CrcBytes;
        public const int MostFrames = 8;
        public const int FlagsShift = 20;
        public const int AudioBytes = 160;

        /// <summary>A packet of the right size, with its header filled in.</summary>
        public static byte[] Create(PacketType type, int payloadBytes)
        {
            var packet = new byte[HeaderBytes + payloadBytes + CrcBytes];
            packet[0] = FirstSync;
            packet[1] = SecondSync;
            packet[KindAt] = (byte)((Version << 4) | (int)type);
            packet[LengthAt] = (byte)payloadBytes;
            return packet;
        }

        /// <summary>Puts the CRC after the payload, and returns the packet's length.</summary>
        public static int Seal(byte[] packet)
        {
            int end = HeaderBytes + packet[LengthAt];
            int crc = Core.Crc16(packet, KindAt, end - KindAt);
            packet[end] = (byte)crc;
            packet[end + 1] = (byte)(crc >> 8);
            return end + CrcBytes;
        }

        public static void Put16(byte[] packet, int at, int value)
        {
            packet[at] = (byte)value;
            packet[at + 1] = (byte)(value >> 8);
        }

        public static void Put32(byte[] packet, int at, int value)
        {
            packet[at] = (byte)value;
            packet[at + 1] = (byte)(value >> 8);
            packet[at + 2] = (byte)(value >> 16);
            packet[at + 3] = (byte)(value >> 24);
        }

        /// <summary>Completes a frames packet that was made for one frame. Helpers would cost calls.</summary>
        public static void EncodeFrame(PitchFrame frame, byte[] packet)
        {
            const int CrcAt = FirstFrameAt + FrameBytes;
            int field = (int)frame.Number;
            packet[HeaderBytes] = (byte)field;
            packet[HeaderBytes + 1] = (byte)(field >> 8);
            field = frame.PitchMillihertz;
            packet[FirstFrameAt] = (byte)field;
            packet[FirstFrameAt + 1] = (byte)(field >> 8);
            packet[FirstFrameAt + 2] = (byte)((field >> 16) | ((int)frame.Flags << (FlagsShift - 16)));
            packet[FirstFrameAt + 3] = (byte)frame.ConfidenceQ15;
            packet[FirstFrameAt + 4] = (byte)(frame.ConfidenceQ15 >> 8);
            packet[FirstFrameAt + 5] = (byte)((frame.LevelDbQ8 + 128) >> 8);
            field = Core.Crc16(packet, KindAt, CrcAt - KindAt);
            packet[CrcAt] = (byte)field;
            packet[CrcAt + 1] = (byte)(field >> 8);
        }
    }
}
