using System;
using System.Device.Gpio;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoPitch;

namespace Intercom
{
    /// <summary>
    /// A digital radio that takes 8 kHz 16-bit audio on a serial port while its transmit pin is high. A write to the
    /// port waits, so a thread of its own makes them, and capture never does.
    /// </summary>
    internal sealed class Transmitter : IAudioOutput, IDisposable
    {
        /// <summary>Half a second, in whole hops of 160 bytes.</summary>
        private const int QueueBytes = 8000;

        /// <summary>A write returns with up to 128 bytes still to leave.</summary>
        private const int LastBytesMilliseconds = 3;

        private readonly byte[] _queue = new byte[QueueBytes];
        private readonly AutoResetEvent _hasWork = new(false);
        private readonly GpioPin _transmitPin;
        private readonly SerialPort _port;
        private int _writeAt;
        private int _readAt;
        private bool _isTalking;

        public Transmitter(GpioPin transmitPin, int txPin, int rxPin)
        {
            _transmitPin = transmitPin;
            Configuration.SetPinFunction(txPin, DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(rxPin, DeviceFunction.COM3_RX);
            _port = new SerialPort("COM3", 460_800);
            _port.Open();
            new Thread(Send).Start();
        }

        public void Begin()
        {
            _isTalking = true;
            _hasWork.Set();
        }

        /// <summary>The pin falls once the queue is empty.</summary>
        public void End()
        {
            _isTalking = false;
            _hasWork.Set();
        }

        /// <summary>Drops the hop if the radio has stopped taking audio.</summary>
        public void Write(long frameIndex, byte[] pcm)
        {
            int next = (_writeAt + pcm.Length) % QueueBytes;
            if (next != _readAt)
            {
                Array.Copy(pcm, 0, _queue, _writeAt, pcm.Length);
                _writeAt = next;
                _hasWork.Set();
            }
        }

        public void Dispose() => _port.Dispose();

        private void Send()
        {
            bool isKeyed = false;
            while (true)
            {
                int writeAt = _writeAt;
                if (isKeyed != (_isTalking || writeAt != _readAt))
                {
                    _transmitPin.Toggle();
                    isKeyed = !isKeyed;
                }

                if (writeAt == _readAt)
                {
                    _hasWork.WaitOne();
                    continue;
                }

                int end = writeAt > _readAt ? writeAt : QueueBytes;
                _port.Write(_queue, _readAt, end - _readAt);
                _readAt = end % QueueBytes;
                if (!_isTalking)
                {
                    Thread.Sleep(LastBytesMilliseconds);
                }
            }
        }
    }
}
