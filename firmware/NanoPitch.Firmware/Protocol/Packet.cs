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
        public const int MostFrames = 8;
        public const int FlagsShift = 20;
        public const int AudioBytes = 160;

        /// <summary>A packet of the right size, with its header filled in.</summary>
        public static byte[] Create(PacketType type, int payloadBytes)
        {
            var packet = new byte[HeaderBytes + payloadBytes + CrcBytes];
            Begin(packet, type, payloadBytes);
            return packet;
        }

        /// <summary>Fills in the header.</summary>
        public static void Begin(byte[] packet, PacketType type, int payloadBytes)
        {
            packet[0] = FirstSync;
            packet[1] = SecondSync;
            packet[KindAt] = (byte)((Version << 4) | (int)type);
            packet[LengthAt] = (byte)payloadBytes;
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
    }
}
