using System;

namespace NanoPitch.OnDevice
{
    /// <summary>
    /// A link that types some text, and keeps all that a device sends while it plays the known audio.
    /// </summary>
    internal sealed class MemoryLink : ILink
    {
        public readonly byte[] Sent = new byte[48 * KnownAudio.Hops];
        public int SentBytes;

        private readonly string _typed;
        private int _typedCount;

        public MemoryLink(string typed) => _typed = typed;

        /// <summary>A device, ready to run, with this link for its UART.</summary>
        public PitchDevice Connect(PitchMethod method, OutputMode mode)
        {
            var device = new PitchDevice(new PitchSettings { Method = method });
            device.AddUart(this, 460_800, mode);
            return device;
        }

        public bool TrySend(byte[] bytes, int offset, int count)
        {
            Array.Copy(bytes, offset, Sent, SentBytes, count);
            SentBytes += count;
            return true;
        }

        public int Receive(byte[] buffer)
        {
            int count = 0;
            while (count < buffer.Length && _typedCount < _typed.Length)
            {
                buffer[count++] = (byte)_typed[_typedCount++];
            }

            return count;
        }
    }
}
