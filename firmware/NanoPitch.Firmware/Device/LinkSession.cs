using System;

namespace NanoPitch
{
    /// <summary>
    /// Everything that passes over one link: frames on every hop, and between them commands and status.
    /// </summary>
    internal sealed class LinkSession
    {
        /// <summary>A fault that keeps coming back must leave turns for commands.</summary>
        private const int FewestHopsBetweenNews = 8;

        /// <summary>
        /// Lets this link spend its next free hop on a reply, a status or a command, besides the frame.
        /// </summary>
        public bool HasTurn;

        /// <summary>Whether its last turn found work, so that the next probably will.</summary>
        public bool IsActive = true;

        public LinkSession? Next;

        private readonly DeviceState _device;
        private readonly Replies _replies;
        private readonly Transmitter _transmitter;
        private readonly FrameSender _frames;
        private readonly CommandReader _commands;
        private readonly byte[] _status = Packet.Create(PacketType.Status, StatusLayout.PayloadBytes);
        private readonly StatusLine _statusLine = new();
        private readonly bool _isCostly;
        private OutputMode _mode;
        private ReplyCode _replyDue = ReplyCode.None;

        // A listener that is new, or back, gets a status before any frame: it tells of a restart, and of what was
        // missed.
        private bool _listenerIsNew = true;
        private bool _statusDue;
        private bool _spellingStatus;
        private int _lastStatusFrame;
        private int _changesReported;

        public LinkSession(ILink link, LinkProfile profile, OutputMode mode, DeviceState device, Replies replies)
        {
            _device = device;
            _replies = replies;
            _mode = mode;
            _isCostly = profile.IsCostly;
            _transmitter = new Transmitter(link, profile);
            _frames = new FrameSender(_transmitter, profile, device.Tracker);
            _commands = new CommandReader(link, device, profile.CarriesAudio);
        }

        /// <summary>Takes the newest frame, and the same as a packet of its own.</summary>
        public void Advance(PitchFrame frame, byte[] packet)
        {
            Transmitter transmitter = _transmitter;
            transmitter.Tick();
            if (transmitter.IsResting)
            {
                IsActive = _listenerIsNew = true;
                _spellingStatus = false;
                if (HasTurn)
                {
                    HasTurn = false;
                    ReadCommand();
                }
            }
            else if (HasTurn && !transmitter.IsBusy)
            {
                HasTurn = false;
                TakeTurn((int)frame.Number);
            }

            _frames.Send(frame, packet, _mode, transmitter.IsBusy | _listenerIsNew);
            if (!_isCostly || _listenerIsNew)
            {
                return;
            }

            if (transmitter.IsBusy || _frames.WaitingFrames != 0)
            {
                _device.NextHopIsFull = true;
            }
            else if (_mode == OutputMode.Text && _frames.LineIsNext)
            {
                // Spelling a line leaves room for a turn of this link's, though not for another link's.
                _device.NextHopIsFull = HasTurn = true;
            }
        }

        public void Flush() => _frames.Flush();

        private void TakeTurn(int frameNumber)
        {
            uint hopsSinceStatus = (uint)(frameNumber - _lastStatusFrame);
            IsActive = true;
            if (_replyDue != ReplyCode.None)
            {
                byte[] reply = _replies.Encode(_replyDue, _mode);
                _statusDue |= _replyDue == ReplyCode.Ok;
                _replyDue = ReplyCode.None;
                _transmitter.Send(reply, reply.Length, 0);
            }
            else if (_spellingStatus)
            {
                int length = _statusLine.Continue(_status);
                if (length > 0)
                {
                    _spellingStatus = false;
                    _lastStatusFrame = frameNumber;
                    _transmitter.Send(_statusLine.Bytes, length, 0);
                }
            }
            else if (_listenerIsNew
                || _statusDue
                || (_changesReported != _device.Changes && hopsSinceStatus >= FewestHopsBetweenNews)
                || (hopsSinceStatus >= PitchTracker.HopsPerSecond && _mode != OutputMode.Text))
            {
                _lastStatusFrame = frameNumber;
                BeginStatus();
            }
            else
            {
                ReadCommand();
                IsActive = _commands.IsReceiving;
            }
        }

        private void ReadCommand()
        {
            ReplyCode reply = _commands.Poll(ref _mode);
            if (reply != ReplyCode.None)
            {
                _replyDue = reply;
            }
        }

        private void BeginStatus()
        {
            _listenerIsNew = false;
            _statusDue = false;
            _changesReported = _device.Changes;
            Array.Copy(_device.Status, _status, _status.Length);
            Packet.Put32(_status, StatusLayout.NextFrame, _frames.NextNumber);
            Packet.Put32(_status, StatusLayout.DroppedFrames, _transmitter.DroppedFrames);
            _status[StatusLayout.Mode] = (byte)_mode;
            if (_mode == OutputMode.Text)
            {
                _statusLine.Begin();
                _spellingStatus = true;
            }
            else
            {
                _transmitter.Send(_status, Packet.Seal(_status), 0);
            }
        }
    }
}
