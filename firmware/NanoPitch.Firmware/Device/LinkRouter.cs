namespace NanoPitch
{
    /// <summary>Takes the tracker's frames past the microphone watch to every link.</summary>
    internal sealed class LinkRouter : IPitchOutput
    {
        public readonly DeviceState State;
        public readonly MicrophoneWatch Watch;

        /// <summary>How often a lone link with nothing to send but frames looks for commands and news.</summary>
        private const int HopsPerIdleTurn = 5;

        /// <summary>A link keeps the turn while it has work, but the others must not miss their frames.</summary>
        private const int MostTurnsInARow = 4;

        private readonly Replies _replies = new();
        private readonly byte[] _packet = Packet.Create(PacketType.Frames, Packet.CounterBytes + Packet.FrameBytes);
        private LinkSession? _first;
        private LinkSession? _inTurn;
        private int _turnsInARow;
        private bool _isFlushing;

        public LinkRouter(PitchSettings settings)
        {
            State = new DeviceState(settings, new PitchTracker(settings, this));
            Watch = new MicrophoneWatch(State);
        }

        public bool HasLinks => _first != null;

        public void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            LinkSession? last = _first;
            while (last?.Next != null)
            {
                last = last.Next;
            }

            var session = new LinkSession(link, profile, mode, State, _replies);
            if (last == null)
            {
                _first = _inTurn = session;
            }
            else
            {
                last.Next = session;
            }
        }

        public void Write(PitchFrame frame)
        {
            if (!_isFlushing)
            {
                Watch.Inspect(frame);
            }

            Packet.EncodeFrame(frame, _packet);
            LinkSession? session = _first!;
            if (session.Next == null)
            {
                if ((int)frame.Number % HopsPerIdleTurn == 0 || session.IsActive)
                {
                    session.HasTurn = true;
                }

                session.Advance(frame, _packet);
                return;
            }

            // Links take turns at anything but frames, which bounds the work in one hop.
            if (State.NextHopIsFull)
            {
                State.NextHopIsFull = false;
            }
            else
            {
                LinkSession inTurn = _inTurn!;
                if (!inTurn.IsActive || ++_turnsInARow == MostTurnsInARow)
                {
                    _inTurn = inTurn = inTurn.Next ?? session;
                    _turnsInARow = 0;
                }

                inTurn.HasTurn = true;
            }

            do
            {
                session.Advance(frame, _packet);
            }
            while ((session = session.Next) != null);
        }

        /// <summary>Ends the audio, and sends what is left.</summary>
        public void Flush()
        {
            // The held sample that flushes the tracker would pass for a dead microphone.
            _isFlushing = true;
            State.Tracker.Flush();
            _isFlushing = false;
            for (LinkSession? session = _first; session != null; session = session.Next)
            {
                session.Flush();
            }
        }
    }
}
