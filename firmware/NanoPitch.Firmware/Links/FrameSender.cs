using System;

namespace NanoPitch
{
    /// <summary>
    /// Encodes frames for one link. Some may wait while the link is busy; more are dropped and counted.
    /// </summary>
    internal sealed class FrameSender
    {
        /// <summary>As many as come while BLE carries the longest reply, and a few more.</summary>
        public const int MostWaitingFrames = 24;

        private const int WaitingBytes = MostWaitingFrames * Packet.FrameBytes;
        private const int AudioEnd = Packet.FirstFrameAt + Packet.AudioBytes;
        private const int AudioPacketBytes = AudioEnd + Packet.CrcBytes;
        private const int FrameAndAudioBytes = Packet.OneFrameBytes + AudioPacketBytes;

        public OutputMode Mode;

        /// <summary>The low 32 bits of the first frame number that has been neither sent nor dropped.</summary>
        public int NextNumber;

        public int WaitingFrames;

        /// <summary>The next link's. A chain costs the interpreter half of what an array does.</summary>
        public FrameSender? Next;

        private readonly Transmitter _transmitter;
        private readonly Analyser _analyser;
        private readonly FrameLine _line = new();
        private readonly byte[] _waiting = new byte[WaitingBytes];
        private readonly byte[] _packet =
            Packet.Create(PacketType.Frames, Packet.CounterBytes + (Packet.MostFrames * Packet.FrameBytes));
        private readonly byte[] _audio = Packet.Create(PacketType.Audio, Packet.CounterBytes + Packet.AudioBytes);
        private readonly byte[] _frameAndAudio = new byte[FrameAndAudioBytes];
        private readonly int _fewestPerPacket;
        private readonly int _mostPerPacket;
        private readonly int _framesPerLine;
        private readonly int _audioLeadHops;

        public FrameSender(Transmitter transmitter, LinkProfile profile, PitchTracker tracker)
        {
            _transmitter = transmitter;
            _analyser = tracker.Analyser;
            _fewestPerPacket = profile.FewestFramesPerPacket;
            _mostPerPacket = profile.MostFramesPerPacket;
            _framesPerLine = profile.FramesPerLine;
            _audioLeadHops = tracker.DelayHops - 1;
        }

        /// <summary>Lets a hop pass, and takes its frame, with the same in a packet that is not yet sealed.</summary>
        public void Send(PitchFrame frame, byte[] single)
        {
            bool isFree = _transmitter.Tick();
            int number = (int)frame.Number;
            if (Mode == OutputMode.Text)
            {
                SendLine(frame, number);
            }
            else if (WaitingFrames + _fewestPerPacket > 1 || !isFree)
            {
                Enqueue(single, number, isFree);
            }
            else
            {
                NextNumber = number + 1;
                Packet.Seal(single, number, Packet.OneFrameBytes - Packet.CrcBytes);
                if (Mode == OutputMode.Binary)
                {
                    _transmitter.TrySendPortion(single, 0, Packet.OneFrameBytes, 1);
                    return;
                }

                // One write costs the interpreter less than two.
                Array.Copy(single, 0, _frameAndAudio, 0, Packet.OneFrameBytes);
                Array.Copy(EncodeAudio(number), 0, _frameAndAudio, Packet.OneFrameBytes, AudioPacketBytes);
                _transmitter.TrySendPortion(_frameAndAudio, 0, FrameAndAudioBytes, 1);
            }
        }

        /// <summary>Lets a hop pass that has no frame, and sends what waits, however little.</summary>
        /// <param name="nextNumber">No later frame has a lower number.</param>
        public void Idle(int nextNumber)
        {
            bool isFree = _transmitter.Tick();
            if (WaitingFrames == 0 || _transmitter.RestHopsLeft != 0 || Mode == OutputMode.Text)
            {
                DropWaiting(nextNumber);
            }
            else if (isFree)
            {
                SendPacket();
            }
        }

        public void DropWaiting(int nextNumber)
        {
            _transmitter.DroppedFrames += WaitingFrames;
            WaitingFrames = 0;
            NextNumber = nextNumber;
        }

        private void Enqueue(byte[] single, int number, bool isFree)
        {
            // Only consecutive frames can wait together.
            int waiting = WaitingFrames;
            if (waiting == MostWaitingFrames || number != NextNumber + waiting)
            {
                DropWaiting(number);
                waiting = 0;
            }

            Array.Copy(single, Packet.FirstFrameAt, _waiting, waiting * Packet.FrameBytes, Packet.FrameBytes);
            WaitingFrames = ++waiting;
            if (!isFree)
            {
                if (_transmitter.RestHopsLeft != 0)
                {
                    DropWaiting(number + 1);
                }
            }
            else if (waiting >= _fewestPerPacket)
            {
                SendPacket();
                if (Mode == OutputMode.Audio && !_transmitter.IsBusy)
                {
                    _transmitter.Send(EncodeAudio(number), AudioPacketBytes, 0);
                }
            }
        }

        /// <summary>Call it only when the transmitter is free.</summary>
        private void SendPacket()
        {
            int frames = WaitingFrames < _mostPerPacket ? WaitingFrames : _mostPerPacket;
            int bytes = frames * Packet.FrameBytes;
            byte[] packet = _packet;
            packet[Packet.LengthAt] = (byte)(Packet.CounterBytes + bytes);
            Array.Copy(_waiting, 0, packet, Packet.FirstFrameAt, bytes);
            Packet.Seal(packet, NextNumber, Packet.FirstFrameAt + bytes);
            NextNumber += frames;
            if ((WaitingFrames -= frames) > 0)
            {
                Array.Copy(_waiting, bytes, _waiting, 0, WaitingBytes - bytes);
            }

            if ((bytes += Packet.FirstFrameAt + Packet.CrcBytes) <= Transmitter.ShortestPortionBytes)
            {
                _transmitter.TrySendPortion(packet, 0, bytes, frames);
            }
            else
            {
                _transmitter.Send(packet, bytes, frames);
            }
        }

        private void SendLine(PitchFrame frame, int number)
        {
            if (WaitingFrames != 0)
            {
                DropWaiting(number);
            }

            NextNumber = number + 1;
            if (number % _framesPerLine != 0)
            {
                return;
            }

            if (_transmitter.IsBusy)
            {
                _transmitter.DroppedFrames++;
                return;
            }

            _transmitter.Send(_line.Format(frame), FrameLine.Length, 1);
        }

        /// <summary>Makes a packet of the newest hop.</summary>
        private byte[] EncodeAudio(int frameNumber)
        {
            _analyser.CopyPcm(_audio, Packet.FirstFrameAt);
            Packet.Seal(_audio, frameNumber + _audioLeadHops, AudioEnd);
            return _audio;
        }
    }
}
