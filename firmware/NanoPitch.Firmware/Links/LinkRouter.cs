using System;

namespace NanoPitch
{
    /// <summary>
    /// The output that is the wire. Every link gets each frame. They take turns at all else, since a command or a
    /// status costs the interpreter as much as a hop or two.
    /// </summary>
    internal sealed class LinkRouter : IPitchOutput
    {
        private const int HopsPerTurn = 10;

        public readonly HopPackets HopPackets;
        public readonly DeviceStatus Status;
        public readonly CommandTable Commands;
        public readonly StatusPacket StatusPacket;
        public readonly StatusLine StatusLine;
        public readonly Notices Notices = new();

        /// <summary>The links' clock: the hops that they have been given, in whole turns. It wraps.</summary>
        public int Hop;

        private LinkSession[] _sessions = new LinkSession[0];
        private FrameSender? _senders;
        private int _inTurn;

        public LinkRouter(PitchDevice device)
        {
            HopPackets = new HopPackets(device.Loop.Tracker);
            Status = device.Status;
            Commands = new CommandTable(device);
            StatusPacket = new StatusPacket(device);
            StatusLine = new StatusLine(device);
        }

        public void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            var session = new LinkSession(link, profile, this);
            session.SetMode(mode);
            _sessions = (LinkSession[])Arrays.With(_sessions, session, new LinkSession[_sessions.Length + 1]);
            session.Frames.Next = _senders;
            _senders = session.Frames;
        }

        public LinkSession? Find(ILink link)
        {
            foreach (LinkSession session in _sessions)
            {
                if (session.Link == link)
                {
                    return session;
                }
            }

            return null;
        }

        public void Warn(string subject, Exception failure) => Notices.Add(subject, failure, Hop);

        public void Begin()
        {
            foreach (LinkSession session in _sessions)
            {
                session.Begin();
            }
        }

        public void Write(PitchFrame frame)
        {
            int number = (int)frame.Number;
            if (number % HopsPerTurn == 0)
            {
                GiveTurn();
            }

            _senders!.Send(frame, number, isPut: false);
        }

        /// <summary>Lets a hop pass that has no frame.</summary>
        public void Idle(long nextFrame)
        {
            foreach (LinkSession session in _sessions)
            {
                session.Frames.Idle((int)nextFrame);
            }

            if ((int)nextFrame % HopsPerTurn == 0)
            {
                GiveTurn();
            }
        }

        /// <summary>Sends what is left, once the audio has ended.</summary>
        public void Flush()
        {
            foreach (LinkSession session in _sessions)
            {
                session.Flush();
            }
        }

        /// <summary>To the next link that has any use for it. One that has read a command keeps it to obey.</summary>
        private void GiveTurn()
        {
            LinkSession[] sessions = _sessions;
            for (int tries = sessions.Length; tries > 0; tries--)
            {
                LinkSession session = sessions[_inTurn];
                bool hasWorked = session.TakeTurn(isAlone: sessions.Length == 1);
                if (!hasWorked || !session.HasCommand)
                {
                    _inTurn = (_inTurn + 1) % sessions.Length;
                }

                if (hasWorked)
                {
                    break;
                }
            }

            Hop += HopsPerTurn;
        }
    }
}
