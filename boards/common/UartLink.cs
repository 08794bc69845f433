using System;
using System.IO.Ports;
using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A serial port at 8N1 with no flow control. nanoFramework's drivers have no buffer for sending, so what they
    /// cannot take at once goes into a ring, and a second thread waits for the line in place of capture.
    /// </summary>
    public abstract class UartLink : ILink, IDisposable
    {
        /// <summary>A power of two that holds the audio of two backlogs, one of them on its way out.</summary>
        private const int RingBytes = 8192;

        /// <summary>Only a stuck driver needs it. It is shorter than either board buffers audio for.</summary>
        private const int DirectTimeoutMilliseconds = 30;
        private const int RetryMilliseconds = 50;
        private const int MostDrainMilliseconds = 1000;

        private readonly SerialPort _port;
        private readonly byte[] _ring = new byte[RingBytes];
        private readonly AutoResetEvent _hasBytes = new(false);

        // Each has one thread that writes it, so the ring needs no lock. They wrap together.
        private int _addedBytes;
        private int _sentBytes;

        // From a failure until a write succeeds, one message at a time is tried, and never on the caller's thread.
        private bool _hasFailed;

        // Whether the port is the caller's, with the short time-out, and not the second thread's, with none.
        private bool _isDirect;
        private bool _isDisposed;

        internal UartLink(string portName, int baudRate)
        {
            _port = new SerialPort(portName, baudRate) { WriteTimeout = Timeout.Infinite };
            try
            {
                _port.Open();
            }
            catch (Exception)
            {
                _hasFailed = true;
            }

            new Thread(SendUntilDisposed).Start();
        }

        /// <inheritdoc/>
        public bool TrySend(byte[] bytes, int offset, int count)
        {
            if (!_isDirect && (_addedBytes != _sentBytes || _hasFailed))
            {
                return TryQueue(bytes, offset, count);
            }

            if (!Reserve(count))
            {
                if (_isDirect)
                {
                    HandOver();
                }

                return TryQueue(bytes, offset, count);
            }

            try
            {
                if (!_isDirect)
                {
                    _isDirect = true;
                    _port.WriteTimeout = DirectTimeoutMilliseconds;
                }

                _port.Write(bytes, offset, count);
                return true;
            }
            catch (Exception)
            {
                _hasFailed = true;
                HandOver();
                return false;
            }
        }

        /// <inheritdoc/>
        public int Receive(byte[] buffer)
        {
            // Read waits until it has all that was asked for.
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
        }

        /// <summary>Gives what is queued a second to go out, and frees the port. The link then refuses all.</summary>
        public void Dispose()
        {
            for (int left = MostDrainMilliseconds; left > 0 && _addedBytes != _sentBytes; left -= RetryMilliseconds)
            {
                Thread.Sleep(RetryMilliseconds);
            }

            _isDirect = false;
            _isDisposed = _hasFailed = true;
            _hasBytes.Set();
            _port.Dispose();
            GC.SuppressFinalize(this);
        }

        /// <summary>For when no device runs. The first line ending closes whatever was being sent.</summary>
        internal void SendLine(string text)
        {
            text = "\r\n" + text + "\r\n";
            var bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            TrySend(bytes, 0, bytes.Length);
        }

        /// <summary>Notes bytes for the driver, and returns whether it takes them at once.</summary>
        internal abstract bool Reserve(int count);

        private void HandOver()
        {
            // After a time-out the second thread would not know how much had gone.
            _port.WriteTimeout = Timeout.Infinite;
            _isDirect = false;
        }

        private bool TryQueue(byte[] bytes, int offset, int count)
        {
            int added = _addedBytes;
            if (_hasFailed ? _isDisposed || added != _sentBytes : added - _sentBytes > RingBytes - count)
            {
                return false;
            }

            int at = added & (RingBytes - 1);
            if (at + count > RingBytes)
            {
                int beforeEnd = RingBytes - at;
                Array.Copy(bytes, offset, _ring, at, beforeEnd);
                Array.Copy(bytes, offset + beforeEnd, _ring, 0, count - beforeEnd);
            }
            else
            {
                Array.Copy(bytes, offset, _ring, at, count);
            }

            // The second thread runs when this one next waits, and so takes all the bytes of a read in one write.
            _addedBytes = added + count;
            _hasBytes.Set();
            return true;
        }

        private void SendUntilDisposed()
        {
            while (!_isDisposed)
            {
                try
                {
                    _hasBytes.WaitOne();
                    SendQueued();
                }
                catch (Exception)
                {
                    _hasFailed = true;
                    Thread.Sleep(RetryMilliseconds);
                    _hasBytes.Set();
                }
            }
        }

        private void SendQueued()
        {
            for (int sent = _sentBytes, count; (count = _addedBytes - sent) != 0 && !_isDisposed;)
            {
                if (_hasFailed && !_port.IsOpen)
                {
                    _port.Open();
                }

                int at = sent & (RingBytes - 1);
                if (at + count > RingBytes)
                {
                    count = RingBytes - at;
                }

                _port.Write(_ring, at, count);
                Reserve(count);
                _hasFailed = false;
                _sentBytes = sent += count;
            }
        }
    }
}
