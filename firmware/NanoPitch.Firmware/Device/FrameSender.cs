namespace NanoPitch
{
    /// <summary>Encodes frames for one link, in batches where the link wants them.</summary>
    internal sealed class FrameSender
    {
        private const int FirstFrameAt = Packet.HeaderBytes + Packet.CounterBytes;

        /// <summary>The low 32 bits of the first frame number that has been neither sent nor dropped.</summary>
        public int NextNumber;

        private readonly Transmitter _transmitter;
        private readonly PitchTracker _tracker;
        private readonly FrameLine _line = new();
        private readonly byte[] _batch;
        private readonly byte[] _audio = Packet.Create(PacketType.Audio, Packet.CounterBytes + Packet.AudioBytes);
        private readonly int _framesPerPacket;
        private readonly int _framesPerLine;
        private int _batchedFrames;

        public FrameSender(Transmitter transmitter, LinkProfile profile, PitchTracker tracker)
        {
            _transmitter = transmitter;
            _tracker = tracker;
            _framesPerPacket = profile.FramesPerPacket;
            _framesPerLine = profile.FramesPerLine;
            _batch = Packet.Create(PacketType.Frames, Packet.CounterBytes + (_framesPerPacket * Packet.FrameBytes));
        }

        public void Send(PitchFrame frame, OutputMode mode)
        {
            int number = (int)frame.Number;
            Transmitter transmitter = _transmitter;
            if (transmitter.IsBusy || mode == OutputMode.Text || number != NextNumber + _batchedFrames)
            {
                // A batch holds consecutive frames only, so a part of one cannot wait.
                transmitter.DroppedFrames += _batchedFrames;
                _batchedFrames = 0;
                NextNumber = number;
            }

            if (mode == OutputMode.Text)
            {
                SendLine(frame);
            }
            else if (transmitter.IsBusy)
            {
                transmitter.DroppedFrames++;
                NextNumber++;
            }
            else
            {
                Packet.PutFrame(_batch, FirstFrameAt + (_batchedFrames * Packet.FrameBytes), frame);
                if (++_batchedFrames == _framesPerPacket)
                {
                    SendBatch();
                }

                if (mode == OutputMode.Audio && !transmitter.IsBusy)
                {
                    SendAudio(number);
                }
            }
        }

        /// <summary>Sends a batch that is only part full.</summary>
        public void Flush()
        {
            if (_batchedFrames > 0 && !_transmitter.IsBusy)
            {
                SendBatch();
            }
        }

        private void SendBatch()
        {
            byte[] batch = _batch;
            batch[Packet.LengthAt] = (byte)(Packet.CounterBytes + (_batchedFrames * Packet.FrameBytes));
            batch[Packet.HeaderBytes] = (byte)NextNumber;
            batch[Packet.HeaderBytes + 1] = (byte)(NextNumber >> 8);
            _transmitter.Send(batch, Packet.Seal(batch), _batchedFrames);
            NextNumber += _batchedFrames;
            _batchedFrames = 0;
        }

        private void SendLine(PitchFrame frame)
        {
            if (NextNumber++ % _framesPerLine != 0)
            {
                return;
            }

            if (_transmitter.IsBusy)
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
