using System;

namespace NanoPitch
{
    /// <summary>Everything that passes over one link: frames on every hop, and between them commands and status.</summary>
    internal sealed class Conversation
    {
        /// <summary>A fault that keeps coming back must leave turns for commands.</summary>
        private const int FewestHopsBetweenNews = 8;

        private readonly DeviceState _device;
        private readonly Replies _replies;
        private readonly Transmitter _transmitter;
        private readonly FrameSender _frames;
        private readonly CommandReader _commands;
        private readonly byte[] _status = Packet.Create(PacketType.Status, StatusLayout.PayloadBytes);
        private readonly StatusLine _statusLine = new();
        private OutputMode _mode;
        private ReplyCode _replyDue = ReplyCode.None;
        private bool _statusDue = true;
        private bool _spellingStatus;
        private int _hopsSinceStatus;
        private int _changesReported;

        public Conversation(ILink link, LinkProfile profile, OutputMode mode, DeviceState device, Replies replies)
        {
            _device = device;
            _replies = replies;
            _mode = mode;
            _transmitter = new Transmitter(link, profile);
            _frames = new FrameSender(_transmitter, profile, device.Tracker);
            _commands = new CommandReader(link, device, profile.CarriesAudio);
        }

        /// <param name="frame">The newest frame.</param>
        /// <param name="hasTurn">Whether this link may also spend the hop on a reply, a status or a command.</param>
        public void Advance(PitchFrame frame, bool hasTurn)
        {
            _transmitter.Tick();
            if (_hopsSinceStatus < PitchTracker.HopsPerSecond)
            {
                _hopsSinceStatus++;
            }

            if (_transmitter.IsResting)
            {
                // The listener has missed something, and is told how much as soon as it is back.
                _statusDue = true;
                _spellingStatus = false;
                if (hasTurn)
                {
                    ReadCommand();
                }
            }
            else if (hasTurn && !_transmitter.IsBusy)
            {
                TakeTurn();
            }

            _frames.Send(frame, _mode);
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
            else if (_statusDue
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
