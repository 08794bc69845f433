using System;

namespace NanoPitch
{
    /// <summary>Everything that passes over one link besides its frames: commands, replies, status, notices.</summary>
    internal sealed class LinkSession
    {
        /// <summary>A link whose frames are behind catches up first, but a slow one never does.</summary>
        private const int MostCatchUpHops = 32;

        /// <summary>Even beside another link, one turn has room to read a command this short and obey it.</summary>
        private const int ShortCommandBytes = 6;

        /// <summary>And one turn has room to look up a command this short and obey it.</summary>
        private const int MiddlingCommandBytes = 9;

        public readonly ILink Link;
        public readonly FrameSender Frames;

        private readonly LinkRouter _router;
        private readonly LinkProfile _profile;
        private readonly Transmitter _transmitter;
        private readonly CommandReader _reader;
        private readonly byte[] _message = new byte[StatusLine.MostBytes];
        private CommandTable.Command? _command;
        private bool _isLookedUp;
        private Reply? _reply;
        private int _noticesSent;
        private bool _owesStatus;
        private bool _isStatusPrepared;
        private bool _lastTurnWasStatus;
        private int _changesReported;

        // On the router's clock.
        private int _statusHop;
        private int _messageHop;

        public LinkSession(ILink link, LinkProfile profile, LinkRouter router)
        {
            Link = link;
            _profile = profile;
            _router = router;
            _transmitter = new Transmitter(link, profile);
            _reader = new CommandReader(link);
            Frames = new FrameSender(_transmitter, profile, router.HopPackets);
        }

        /// <summary>Whether a command has been read, and waits for a turn.</summary>
        public bool HasCommand => _reader.HasLine;

        public bool TrySetMode(OutputMode mode)
        {
            if (mode == OutputMode.Audio && !_profile.CarriesAudio)
            {
                return false;
            }

            Frames.Mode = mode;
            return true;
        }

        public void SetMode(OutputMode mode)
        {
            if (mode is < OutputMode.Binary or > OutputMode.Audio)
            {
                throw new ArgumentException("The output mode is unknown.");
            }

            if (!TrySetMode(mode))
            {
                throw new ArgumentException("Audio mode needs a UART at 460800 baud or more.");
            }
        }

        /// <summary>Sends what should come before any frame.</summary>
        public void Begin()
        {
            TryGreet();
            _lastTurnWasStatus = false;
            while (_transmitter.TakesMessage && TrySendNotice())
            {
            }
        }

        /// <summary>Does one piece of work, and returns whether there was any.</summary>
        /// <param name="isAlone">Whether it is the only link, which leaves room to read and obey in one turn.</param>
        public bool TakeTurn(bool isAlone)
        {
            // A fault that keeps coming back, or a listener that does not, must leave turns for commands.
            bool mayVolunteer = !_lastTurnWasStatus;
            _lastTurnWasStatus = false;
            if (_transmitter.ListenerIsNew)
            {
                return mayVolunteer ? TryGreet() || Listen(isAlone) : Listen(isAlone) || TryGreet();
            }

            bool isBehind =
                Frames.WaitingFrames > _profile.MostFramesPerPacket && _router.Hop - _messageHop < MostCatchUpHops;
            return _transmitter.TakesMessage && !isBehind && (TrySendDue(mayVolunteer) || Listen(isAlone));
        }

        /// <summary>Sends all that waits, without the pacing that protects capture, and starts afresh.</summary>
        public void Flush()
        {
            Transmitter transmitter = _transmitter;
            TryGreet();
            while (!transmitter.ListenerIsNew && (transmitter.IsBusy || Frames.WaitingFrames > 0 || TrySendNotice()))
            {
                Frames.Idle(Frames.NextNumber);
            }

            transmitter.IsBusy = transmitter.ListenerIsNew = true;
            Frames.DropWaiting(0);
        }

        private bool TryGreet()
        {
            bool isDue = _transmitter.ListenerIsNew && _transmitter.TakesMessage;
            if (isDue)
            {
                PrepareStatus();
                SendStatus();
            }

            return isDue;
        }

        /// <summary>Reads, looks up and obeys a command. Beside another link, a long one takes three turns.</summary>
        private bool Listen(bool isAlone)
        {
            CommandLine line = _reader.Line;
            if (!_reader.HasLine)
            {
                bool hasRead = _reader.Read();
                if (!_reader.HasLine || (!isAlone && line.Length > ShortCommandBytes))
                {
                    return hasRead;
                }
            }

            if (!_isLookedUp)
            {
                _command = _router.Commands.Find(line);
                _isLookedUp = true;
                if (!isAlone && _command != null && line.Length > MiddlingCommandBytes)
                {
                    return true;
                }
            }

            _isLookedUp = false;
            Execute();
            return true;
        }

        private bool TrySendDue(bool mayVolunteer)
        {
            if (_reply != null)
            {
                SendReply();
                return true;
            }

            if (_owesStatus || _isStatusPrepared
                || (mayVolunteer && _changesReported != _router.Status.Changes)
                || (_router.Hop - _statusHop >= PitchTracker.HopsPerSecond && Frames.Mode != OutputMode.Text))
            {
                // Spelling new settings takes a turn of its own.
                _isStatusPrepared = !_isStatusPrepared && PrepareStatus();
                if (!_isStatusPrepared)
                {
                    SendStatus();
                }

                return true;
            }

            return TrySendNotice();
        }

        /// <summary>With no listener, commands are carried out all the same, and the last reply is kept.</summary>
        private void Execute()
        {
            Reply reply = _router.Commands.Execute(_command, _reader.Line, this);
            bool wasAnswered = _reader.MayBeRemainder && reply.Code is ReplyCode.UnknownCommand or ReplyCode.TooLong;
            _reader.NextLine();
            _reply = wasAnswered ? _reply : reply;
            if (_reply != null && !_transmitter.ListenerIsNew)
            {
                SendReply();
            }
        }

        private void SendReply()
        {
            Reply reply = _reply!;
            _reply = null;
            _owesStatus |= reply.Code == ReplyCode.Ok;
            Send(_message, reply.Encode(_message, Frames.Mode));
        }

        /// <summary>Returns whether that took much work. A change after it gets a status of its own.</summary>
        private bool PrepareStatus()
        {
            _changesReported = _router.Status.Changes;
            return Frames.Mode == OutputMode.Text && _router.StatusLine.Prepare();
        }

        private void SendStatus()
        {
            _owesStatus = _isStatusPrepared = false;
            _lastTurnWasStatus = true;
            _statusHop = _router.Hop;
            int length = Frames.Mode == OutputMode.Text
                ? _router.StatusLine.Encode(_message, Frames.NextNumber, _transmitter.DroppedFrames)
                : _router.StatusPacket.Encode(_message, Frames.NextNumber, _transmitter.DroppedFrames, Frames.Mode);
            Send(_message, length);
        }

        private bool TrySendNotice()
        {
            if (_noticesSent == _router.Notices.Count || !_profile.CarriesNotices)
            {
                return false;
            }

            byte[] line = _router.Notices.Take(ref _noticesSent);
            Send(line, line.Length);
            return true;
        }

        private void Send(byte[] message, int length)
        {
            _messageHop = _router.Hop;
            _transmitter.SendMessage(message, length);
        }
    }
}
