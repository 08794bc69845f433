using System;

namespace NanoPitch
{
    /// <summary>An answer to a command.</summary>
    internal sealed class Reply
    {
        public readonly ReplyCode Code;
        public readonly byte[] Text;

        private readonly byte[] _lineStart;

        /// <param name="code">The outcome.</param>
        /// <param name="cause">Why the command was refused; unused if it was not.</param>
        /// <param name="followsPackets">Whether its line must first end the "line" that packets have left.</param>
        public Reply(ReplyCode code, string cause, bool followsPackets = false)
        {
            _lineStart = Ascii.Bytes(followsPackets ? "\r\n# " : "# ");
            Code = code;
            Text = Ascii.Bytes(code == ReplyCode.Ok ? "ok" : "error - " + cause);
        }

        /// <summary>Writes it as a line or a packet, and returns the length.</summary>
        public int Encode(byte[] message, OutputMode mode)
        {
            if (mode == OutputMode.Text)
            {
                int at = _lineStart.Length;
                Array.Copy(_lineStart, 0, message, 0, at);
                Array.Copy(Text, 0, message, at, Text.Length);
                return Ascii.EndLine(message, at + Text.Length);
            }

            Packet.Begin(message, PacketType.Reply, 1 + Text.Length);
            message[Packet.HeaderBytes] = (byte)Code;
            Array.Copy(Text, 0, message, Packet.HeaderBytes + 1, Text.Length);
            return Packet.Seal(message);
        }
    }
}
