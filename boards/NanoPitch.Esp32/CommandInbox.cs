using System;

namespace NanoPitch.Boards
{
    /// <summary>Hands commands from the BLE event thread to the main loop.</summary>
    internal sealed class CommandInbox
    {
        private const int InboxBytes = 64;

        private readonly object _gate = new();
        private readonly byte[] _bytes = new byte[InboxBytes];
        private readonly byte[] _overlong = new byte[InboxBytes - 1];
        private int _count;

        public CommandInbox()
        {
            for (int i = 0; i < _overlong.Length; i++)
            {
                _overlong[i] = (byte)'?';
            }
        }

        /// <summary>Adds a write and a line ending, which phone apps leave out. False if there is no room.</summary>
        public bool TryAdd(byte[] command)
        {
            // A write that could never fit becomes a line that is too long for a command, and gets that reply.
            if (command.Length >= InboxBytes)
            {
                command = _overlong;
            }

            lock (_gate)
            {
                if (_count + command.Length >= _bytes.Length)
                {
                    return false;
                }

                Array.Copy(command, 0, _bytes, _count, command.Length);
                _count += command.Length;
                _bytes[_count++] = (byte)'\n';
                return true;
            }
        }

        public int Take(byte[] buffer)
        {
            if (_count == 0)
            {
                return 0;
            }

            lock (_gate)
            {
                int taken = _count < buffer.Length ? _count : buffer.Length;
                _count -= taken;
                Array.Copy(_bytes, 0, buffer, 0, taken);
                Array.Copy(_bytes, taken, _bytes, 0, _count);
                return taken;
            }
        }
    }
}
