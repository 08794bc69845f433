using System;
using System.IO.Ports;

namespace NanoPitch.Boards
{
    /// <summary>A serial port at 8N1 with no flow control.</summary>
    internal sealed class UartLink : ILink
    {
        /// <summary>
        /// Longer than any one write takes on the line, and shorter than either board buffers audio for.
        /// </summary>
        private const int WriteTimeoutMilliseconds = 30;

        private readonly SerialPort _port;

        public UartLink(string portName, int baudRate)
        {
            _port = new SerialPort(portName, baudRate) { WriteTimeout = WriteTimeoutMilliseconds };
            _port.Open();
        }

        public bool TrySend(byte[] bytes, int offset, int count)
        {
            try
            {
                _port.Write(bytes, offset, count);
                return true;
            }
            catch (TimeoutException)
            {
                return false;
            }
        }

        public int Receive(byte[] buffer)
        {
            // Read waits until it has all that was asked for.
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
        }
    }
}
