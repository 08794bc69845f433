using System;

namespace NanoPitch
{
    /// <summary>
    /// Encodes frames for one link. A few may wait while the link is busy; more are dropped and counted.
    /// </summary>
    internal sealed class FrameSender
    {
        private const int FirstFrameAt = Packet.HeaderBytes + Packet.CounterBytes;
        private const int MostWaitingBytes = Packet.MostFrames * Packet.FrameBytes;

        /// <summary>The low 32 bits of the first frame number that has been neither sent nor dropped.</summary>
        public int NextNumber;

        private readonly Transmitter _transmitter;
        private readonly PitchTracker _tracker;
        private readonly FrameLine _line = new();
        private readonly byte[] _waiting = new byte[MostWaitingBytes];
        private readonly byte[] _packet = Packet.Create(PacketType.Frames, Packet.CounterBytes + MostWaitingBytes);
        private readonly byte[] _audio = Packet.Create(PacketType.Audio, Packet.CounterBytes + Packet.AudioBytes);
        private readonly int _fewestPerPacket;
        private readonly int _mostPerPacket;
        private readonly int _framesPerLine;
        private int _waitingFrames;

        public FrameSender(Transmitter transmitter, LinkProfile profile, PitchTracker tracker)
        {
            _transmitter = transmitter;
            _tracker = tracker;
            _fewestPerPacket = profile.FewestFramesPerPacket;
            _mostPerPacket = profile.MostFramesPerPacket;
            _framesPerLine = profile.FramesPerLine;
        }

        /// <summary>Takes the newest frame, and returns whether the next one will complete a packet.</summary>
        public bool Send(PitchFrame frame, byte[] encoded, OutputMode mode, bool mustWait)
        {
            int number = (int)frame.Number;
            int waiting = _waitingFrames;
            if (mode == OutputMode.Text || waiting == Packet.MostFrames || number != NextNumber + waiting)
            {
                // Only consecutive frames can wait together.
                _transmitter.DroppedFrames += waiting;
                _waitingFrames = waiting = 0;
                NextNumber = number;
                if (mode == OutputMode.Text)
                {
                    SendLine(frame, mustWait);
                    return false;
                }
            }

            Array.Copy(encoded, 0, _waiting, waiting * Packet.FrameBytes, Packet.FrameBytes);
            _waitingFrames = ++waiting;
            if (!mustWait && waiting >= _fewestPerPacket)
            {
                SendPacket();
                if (mode == OutputMode.Audio && !_transmitter.IsBusy)
                {
                    SendAudio(number);
                }
            }

            return _waitingFrames + 1 >= _fewestPerPacket;
        }

        /// <summary>Sends all that waits, without the pacing that protects capture.</summary>
        public void Flush()
        {
            while (!_transmitter.IsResting && (_transmitter.IsBusy || _waitingFrames > 0))
            {
                _transmitter.Tick();
                if (!_transmitter.IsBusy && _waitingFrames > 0)
                {
                    SendPacket();
                }
            }
        }

        private void SendPacket()
        {
            int frames = _waitingFrames < _mostPerPacket ? _waitingFrames : _mostPerPacket;
            int bytes = frames * Packet.FrameBytes;
            int number = NextNumber;
            byte[] packet = _packet;
            packet[Packet.LengthAt] = (byte)(Packet.CounterBytes + bytes);
            packet[Packet.HeaderBytes] = (byte)number;
            packet[Packet.HeaderBytes + 1] = (byte)(number >> 8);
            Array.Copy(_waiting, 0, packet, FirstFrameAt, bytes);
            _transmitter.Send(packet, Packet.Seal(packet), frames);
            NextNumber = number + frames;
            if ((_waitingFrames -= frames) > 0)
            {
                Array.Copy(_waiting, bytes, _waiting, 0, MostWaitingBytes - bytes);
            }
        }

        private void SendLine(PitchFrame frame, bool mustWait)
        {
            if (NextNumber++ % _framesPerLine != 0)
            {
                return;
            }

            if (mustWait)
            {
                _transmitter.DroppedFrames++;
                return;
            }

            byte[] line = _line.Format(frame);
            _transmitter.Send(line, line.Length, 1);
        }

        private void SendAudio(int frameNumber)
        {
            // The newest hop runs ahead of the newest frame by the tracker's delay.
            Packet.Put16(_audio, Packet.HeaderBytes, frameNumber + _tracker.DelayHops - 1);
            _tracker.CopyAudio(_audio, FirstFrameAt);
            _transmitter.Send(_audio, Packet.Seal(_audio), 0);
        }
    }
}
