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
        private int _hopsSinceStatus;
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

        /// <summary>
        /// Takes the newest frame, and returns whether this link leaves room in the next hop for a turn.
        /// </summary>
        public bool Advance(PitchFrame frame, byte[] encoded)
        {
            Transmitter transmitter = _transmitter;
            transmitter.Tick();
            if (_hopsSinceStatus < PitchTracker.HopsPerSecond)
            {
                _hopsSinceStatus++;
            }

            if (transmitter.IsResting)
            {
                _listenerIsNew = true;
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
                TakeTurn();
            }

            bool sendsNext = _frames.Send(frame, encoded, _mode, transmitter.IsBusy || _listenerIsNew);
            return !_isCostly || _listenerIsNew || !(sendsNext || transmitter.IsBusy);
        }

        public void Flush() => _frames.Flush();

        private void TakeTurn()
        {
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
                    _hopsSinceStatus = 0;
                    _transmitter.Send(_statusLine.Bytes, length, 0);
                }
            }
            else if (_listenerIsNew
                || _statusDue
                || (_changesReported != _device.Changes && _hopsSinceStatus >= FewestHopsBetweenNews)
                || (_hopsSinceStatus >= PitchTracker.HopsPerSecond && _mode != OutputMode.Text))
            {
                BeginStatus();
            }
            else
            {
                ReadCommand();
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
            _hopsSinceStatus = 0;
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
