using System;

namespace NanoPitch
{
    /// <summary>Every reply, encoded once at start-up as a packet and as a line.</summary>
    internal sealed class Replies
    {
        private readonly byte[][] _packets;
        private readonly byte[][] _lines;

        public Replies()
        {
            // In the order of ReplyCode.
            string[] texts =
            {
                "ok",
                "error - the commands are status, range, threshold and mode",
                "error - range takes MIN MAX, whole numbers from 50 to 500",
                "error - threshold takes 0 to 1, with at most 3 decimals",
                "error - mode takes binary, text or audio",
                "error - audio needs a UART at 460800 baud or more",
            };
            _packets = new byte[texts.Length][];
            _lines = new byte[texts.Length][];
            for (int code = 0; code < texts.Length; code++)
            {
                byte[] text = Ascii.Bytes(texts[code]);
                byte[] packet = Packet.Create(PacketType.Reply, 1 + text.Length);
                packet[Packet.HeaderBytes] = (byte)code;
                Array.Copy(text, 0, packet, Packet.HeaderBytes + 1, text.Length);
                Packet.Seal(packet);
                _packets[code] = packet;
                _lines[code] = Ascii.Bytes("# " + texts[code] + "\r\n");
            }
        }

        public byte[] Encode(ReplyCode code, OutputMode mode) =>
            (mode == OutputMode.Text ? _lines : _packets)[(int)code];
    }
}
