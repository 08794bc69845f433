using System;

namespace NanoPitch
{
    /// <summary>Takes the tracker's frames past the microphone watch to every link.</summary>
    internal sealed class Switchboard : IPitchOutput
    {
        public readonly DeviceState State;
        public bool FindsSlot = true;

        private readonly MicrophoneWatch _watch;
        private readonly Replies _replies = new();
        private readonly byte[] _encodedFrame = new byte[Packet.FrameBytes];
        private Conversation[] _conversations = new Conversation[0];
        private int _turn;
        private bool _hasRoomForTurn = true;
        private bool _isFlushing;

        public Switchboard(PitchSettings settings)
        {
            State = new DeviceState(settings, new PitchTracker(settings, this));
            _watch = new MicrophoneWatch(State);
        }

        public bool HasLinks => _conversations.Length > 0;

        public void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            var conversations = new Conversation[_conversations.Length + 1];
            Array.Copy(_conversations, conversations, _conversations.Length);
            conversations[_conversations.Length] = new Conversation(link, profile, mode, State, _replies);
            _conversations = conversations;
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
            Conversation[] conversations = _conversations;
            if (_hasRoomForTurn)
            {
                conversations[_turn].HasTurn = true;
                _turn = (_turn + 1) % conversations.Length;
            }

            bool hasRoom = true;
            for (int i = 0; i < conversations.Length; i++)
            {
                hasRoom &= conversations[i].Advance(frame, _encodedFrame);
            }

            _hasRoomForTurn = hasRoom;
        }

        /// <summary>Ends the audio, and sends what is left.</summary>
        public void Flush()
        {
            _isFlushing = true;
            State.Tracker.Flush();
            _isFlushing = false;
            foreach (Conversation conversation in _conversations)
            {
                conversation.Flush();
            }
        }
    }
}
