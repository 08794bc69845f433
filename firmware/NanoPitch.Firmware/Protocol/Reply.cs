using System;

namespace NanoPitch
{
    /// <summary>An answer to a command.</summary>
    internal sealed class Reply
    {
        public readonly ReplyCode Code;
        public readonly byte[] Text;

        /// <param name="code">The outcome.</param>
        /// <param name="cause">Why the command was refused; unused if it was not.</param>
        public Reply(ReplyCode code, string cause)
        {
            Code = code;
            Text = Ascii.Bytes(code == ReplyCode.Ok ? "ok" : "error - " + cause);
        }

        /// <summary>Writes it as a line or a packet, and returns the length.</summary>
        public int Encode(byte[] message, OutputMode mode)
        {
            if (mode == OutputMode.Text)
            {
                message[0] = (byte)'#';
                message[1] = (byte)' ';
                Array.Copy(Text, 0, message, 2, Text.Length);
                return Ascii.EndLine(message, 2 + Text.Length);
            }

            Packet.Begin(message, PacketType.Reply, 1 + Text.Length);
            message[Packet.HeaderBytes] = (byte)Code;
            Array.Copy(Text, 0, message, Packet.HeaderBytes + 1, Text.Length);
            return Packet.Seal(message);
        }
    }
}
