using System;

namespace NanoPitch
{
    /// <summary>
    /// Encodes frames for one link. A few may wait while the link is busy; more are dropped and counted.
    /// </summary>
    internal sealed class FrameSender
    {
        private const int MostWaitingBytes = Packet.MostFrames * Packet.FrameBytes;
        private const int AudioPacketBytes = Packet.FirstFrameAt + Packet.AudioBytes + Packet.CrcBytes;

        /// <summary>The low 32 bits of the first frame number that has been neither sent nor dropped.</summary>
        public int NextNumber;

        public int WaitingFrames;

        private readonly Transmitter _transmitter;
        private readonly PitchTracker _tracker;
        private readonly FrameLine _line = new();
        private readonly byte[] _waiting = new byte[MostWaitingBytes];
        private readonly byte[] _packet = Packet.Create(PacketType.Frames, Packet.CounterBytes + MostWaitingBytes);
        private readonly byte[] _audio = Packet.Create(PacketType.Audio, Packet.CounterBytes + Packet.AudioBytes);
        private readonly byte[] _frameAndAudio = new byte[Packet.OneFrameBytes + AudioPacketBytes];
        private readonly bool _sendsSingly;
        private readonly int _mostPerPacket;
        private readonly int _framesPerLine;
        private readonly int _audioLeadHops;

        public FrameSender(Transmitter transmitter, LinkProfile profile, PitchTracker tracker)
        {
            _transmitter = transmitter;
            _tracker = tracker;
            _sendsSingly = !profile.IsCostly;
            _mostPerPacket = profile.MostFramesPerPacket;
            _framesPerLine = profile.FramesPerLine;
            _audioLeadHops = tracker.DelayHops - 1;
        }

        /// <summary>Whether text mode shows the next frame.</summary>
        public bool LineIsNext => NextNumber % _framesPerLine == 0;

        /// <summary>Takes the newest frame, and the same as a packet of its own.</summary>
        public void Send(PitchFrame frame, byte[] single, OutputMode mode, bool mustWait)
        {
            int number = (int)frame.Number;
            int waiting = WaitingFrames;
            if (_sendsSingly && waiting == 0 && !mustWait && _transmitter.CreditBytes > 0)
            {
                NextNumber = number + 1;
                if (mode == OutputMode.Binary)
                {
                    _transmitter.TrySendPortion(single, 0, Packet.OneFrameBytes, 1);
                }
                else if (mode == OutputMode.Text)
                {
                    _transmitter.Send(_line.Format(frame), FrameLine.Length, 1);
                }
                else
                {
                    // One write costs the interpreter less than two.
                    Array.Copy(single, 0, _frameAndAudio, 0, Packet.OneFrameBytes);
                    Array.Copy(_audio, 0, _frameAndAudio, Packet.OneFrameBytes, EncodeAudio(number));
                    _transmitter.TrySendPortion(_frameAndAudio, 0, Packet.OneFrameBytes + AudioPacketBytes, 1);
                }

                return;
            }

            if (mode == OutputMode.Text || waiting == Packet.MostFrames || number != NextNumber + waiting)
            {
                // Only consecutive frames can wait together.
                _transmitter.DroppedFrames += waiting;
                WaitingFrames = waiting = 0;
                NextNumber = number;
                if (mode == OutputMode.Text)
                {
                    SendLine(frame, mustWait);
                    return;
                }
            }

            Array.Copy(single, Packet.FirstFrameAt, _waiting, waiting * Packet.FrameBytes, Packet.FrameBytes);
            WaitingFrames = waiting + 1;
            if (!mustWait && (waiting != 0 || _sendsSingly))
            {
                SendPacket();
                if (mode == OutputMode.Audio && !_transmitter.IsBusy)
                {
                    _transmitter.Send(_audio, EncodeAudio(number), 0);
                }
            }
        }

        /// <summary>Sends all that waits, without the pacing that protects capture.</summary>
        public void Flush()
        {
            while (!_transmitter.IsResting && (_transmitter.IsBusy || WaitingFrames > 0))
            {
                _transmitter.Tick();
                if (!_transmitter.IsBusy && WaitingFrames > 0)
                {
                    SendPacket();
                }
            }
        }

        private void SendPacket()
        {
            int frames = WaitingFrames < _mostPerPacket ? WaitingFrames : _mostPerPacket;
            int bytes = frames * Packet.FrameBytes;
            int number = NextNumber;
            byte[] packet = _packet;
            packet[Packet.LengthAt] = (byte)(Packet.CounterBytes + bytes);
            packet[Packet.HeaderBytes] = (byte)number;
            packet[Packet.HeaderBytes + 1] = (byte)(number >> 8);
            Array.Copy(_waiting, 0, packet, Packet.FirstFrameAt, bytes);
            _transmitter.Send(packet, Packet.Seal(packet), frames);
            NextNumber = number + frames;
            if ((WaitingFrames -= frames) > 0)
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

            _transmitter.Send(_line.Format(frame), FrameLine.Length, 1);
        }

        /// <summary>Fills the audio packet with the newest hop, and returns its length.</summary>
        private int EncodeAudio(int frameNumber)
        {
            Packet.Put16(_audio, Packet.HeaderBytes, frameNumber + _audioLeadHops);
            _tracker.CopyAudio(_audio, Packet.FirstFrameAt);
            return Packet.Seal(_audio);
        }
    }
}
