using System;

namespace NanoPitch
{
    /// <summary>Takes the tracker's frames past the microphone watch to every link.</summary>
    internal sealed class LinkRouter : IPitchOutput
    {
        public readonly DeviceState State;
        public bool FindsSlot = true;

        private readonly MicrophoneWatch _watch;
        private readonly Replies _replies = new();
        private readonly byte[] _encodedFrame = new byte[Packet.FrameBytes];
        private LinkSession[] _sessions = new LinkSession[0];
        private int _turn;
        private bool _hasRoomForTurn = true;
        private bool _isFlushing;

        public LinkRouter(PitchSettings settings)
        {
            State = new DeviceState(settings, new PitchTracker(settings, this));
            _watch = new MicrophoneWatch(State);
        }

        public bool HasLinks => _sessions.Length > 0;

        public void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            var sessions = new LinkSession[_sessions.Length + 1];
            Array.Copy(_sessions, sessions, _sessions.Length);
            sessions[_sessions.Length] = new LinkSession(link, profile, mode, State, _replies);
            _sessions = sessions;
        }

        public void Write(PitchFrame frame)
        {
            // The held sample that flushes the tracker would pass for a dead microphone.
            if (!_isFlushing)
            {
                _watch.Inspect(frame, FindsSlot);
            }

            Packet.EncodeFrame(frame, _encodedFrame);

            // Links take turns at anything but frames, which bounds the work in one hop.
            LinkSession[] sessions = _sessions;
            if (_hasRoomForTurn)
            {
                sessions[_turn].HasTurn = true;
                _turn = (_turn + 1) % sessions.Length;
            }

            bool hasRoom = true;
            for (int i = 0; i < sessions.Length; i++)
            {
                hasRoom &= sessions[i].Advance(frame, _encodedFrame);
            }

            _hasRoomForTurn = hasRoom;
        }

        /// <summary>Ends the audio, and sends what is left.</summary>
        public void Flush()
        {
            _isFlushing = true;
            State.Tracker.Flush();
            _isFlushing = false;
            foreach (LinkSession session in _sessions)
            {
                session.Flush();
            }
        }
    }
}
