using System;

namespace NanoPitch
{
    /// <summary>
    /// Encodes frames for one link. Some may wait while the link is busy; more are dropped and counted.
    /// </summary>
    internal sealed class FrameSender
    {
        /// <summary>As many as come while BLE carries the longest reply, and a few more.</summary>
        public const int MostWaitingFrames = 32;

        private const int WaitingBytes = MostWaitingFrames * Packet.FrameBytes;
        private const int FrameAndAudioBytes = HopPackets.FrameBytes + HopPackets.AudioBytes;

        public OutputMode Mode;

        /// <summary>The low 32 bits of the first frame number that has been neither sent nor dropped.</summary>
        public int NextNumber;

        public int WaitingFrames;

        /// <summary>The next link's. A chain costs the interpreter half of what an array does.</summary>
        public FrameSender? Next;

        private readonly Transmitter _transmitter;
        private readonly HopPackets _hop;
        private readonly FrameLine _line = new();
        private readonly byte[] _waiting = new byte[WaitingBytes];
        private readonly byte[] _packet =
            Packet.Create(PacketType.Frames, Packet.CounterBytes + (Packet.MostFrames * Packet.FrameBytes));
        private readonly byte[] _audio;
        private readonly int _fewestPerPacket;
        private readonly int _mostPerPacket;
        private readonly int _framesPerLine;

        public FrameSender(Transmitter transmitter, LinkProfile profile, HopPackets hop)
        {
            _transmitter = transmitter;
            _hop = hop;
            _audio = new byte[profile.CarriesAudio ? HopPackets.AudioBytes : 0];
            _fewestPerPacket = profile.FewestFramesPerPacket;
            _mostPerPacket = profile.MostFramesPerPacket;
            _framesPerLine = profile.FramesPerLine;
        }

        /// <summary>Lets a hop pass, takes its frame, and hands that to the next link's sender.</summary>
        /// <param name="frame">The newest.</param>
        /// <param name="number">The low 32 bits of its number.</param>
        /// <param name="isPut">Whether it is in the shared packets yet.</param>
        public void Send(PitchFrame frame, int number, bool isPut)
        {
            if (Mode == OutputMode.Text)
            {
                SendLine(frame, number);
                Next?.Send(frame, number, isPut);
                return;
            }

            if (!isPut)
            {
                _hop.PutFrame(frame);
            }

            if (!_transmitter.Tick())
            {
                Wait(number);
                if (_transmitter.RestHopsLeft != 0)
                {
                    DropWaiting(number + 1);
                }
            }
            else if (WaitingFrames + _fewestPerPacket > 1)
            {
                if (Wait(number) >= _fewestPerPacket)
                {
                    SendPacket();
                    if (Mode == OutputMode.Audio)
                    {
                        SendAudioApart(number);
                    }
                }
            }
            else if (Mode == OutputMode.Binary)
            {
                NextNumber = number + 1;
                _transmitter.TrySendPortion(_hop.SealFrame(number), 0, HopPackets.FrameBytes, 1);
            }
            else
            {
                NextNumber = number + 1;
                _hop.PutAudio(number);
                _transmitter.TrySendPortion(_hop.SealFrame(number), 0, FrameAndAudioBytes, 1);
            }

            Next?.Send(frame, number, isPut: true);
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

        /// <summary>Adds the newest frame to those that wait, and returns how many do.</summary>
        private int Wait(int number)
        {
            // Only consecutive frames can wait together.
            int waiting = WaitingFrames;
            if (waiting == MostWaitingFrames || number != NextNumber + waiting)
            {
                DropWaiting(number);
                waiting = 0;
            }

            Array.Copy(_hop.Bytes, Packet.FirstFrameAt, _waiting, waiting * Packet.FrameBytes, Packet.FrameBytes);
            WaitingFrames = ++waiting;
            return waiting;
        }

        private void SendAudioApart(int number)
        {
            if (!_transmitter.IsBusy)
            {
                // It may take more than this hop to go out.
                _hop.PutAudio(number);
                Array.Copy(_hop.Bytes, HopPackets.FrameBytes, _audio, 0, HopPackets.AudioBytes);
                _transmitter.Send(_audio, HopPackets.AudioBytes, 0);
            }
        }

        /// <summary>Call it only when the transmitter is free.</summary>
        private void SendPacket()
        {
            int waiting = WaitingFrames;
            int number = NextNumber;
            int frames = waiting < _mostPerPacket ? waiting : _mostPerPacket;
            int bytes = frames * Packet.FrameBytes;
            byte[] packet = _packet;
            packet[Packet.LengthAt] = (byte)(Packet.CounterBytes + bytes);
            packet[Packet.HeaderBytes] = (byte)number;
            packet[Packet.HeaderBytes + 1] = (byte)(number >> 8);
            Array.Copy(_waiting, 0, packet, Packet.FirstFrameAt, bytes);
            NextNumber = number + frames;
            WaitingFrames = waiting - frames;
            if (waiting > frames)
            {
                Array.Copy(_waiting, bytes, _waiting, 0, WaitingBytes - bytes);
            }

            if ((bytes = Packet.Seal(packet)) <= Transmitter.ShortestPortionBytes)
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
            _transmitter.Tick();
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
    }
}
