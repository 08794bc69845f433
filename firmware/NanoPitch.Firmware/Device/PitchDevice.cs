using System;

namespace NanoPitch
{
    /// <summary>
    /// A board's main loop: audio in, the wire protocol out. A slow or absent listener costs frames, which are counted,
    /// and never holds up capture. Nothing is allocated once it runs.
    /// </summary>
    public sealed class PitchDevice : IPitchOutput
    {
        private readonly DeviceState _state;
        private readonly MicrophoneWatch _watch;
        private readonly Replies _replies = new();
        private Conversation[] _conversations = new Conversation[0];
        private int _turn;
        private bool _findsSlot = true;
        private bool _audioHasEnded;

        /// <summary>Makes a device with no links yet.</summary>
        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public PitchDevice(PitchSettings settings)
        {
            _state = new DeviceState(settings, new PitchTracker(settings, this));
            _watch = new MicrophoneWatch(_state);
        }

        /// <summary>Whether to move to the other slot when only that one has a signal. True at first.</summary>
        public bool FindsSlot
        {
            get => _findsSlot;
            set => _findsSlot = value;
        }

        /// <summary>Adds a serial link, which gets a packet or a line for every frame.</summary>
        /// <exception cref="ArgumentException">The baud rate is out of range, or too low for the mode.</exception>
        public void AddUart(ILink link, int baudRate, OutputMode mode) => Add(link, LinkProfile.Uart(baudRate), mode);

        /// <summary>Adds a link that takes at most 20 bytes at a time, and gets two frames in each.</summary>
        /// <exception cref="ArgumentException">The mode is <see cref="OutputMode.Audio"/>.</exception>
        public void AddBle(ILink link, OutputMode mode) => Add(link, LinkProfile.Ble(), mode);

        /// <summary>Tracks the microphone until its audio ends, which on a board is never.</summary>
        public void Run(IMicrophone microphone)
        {
            byte[] audio = (microphone ?? throw new ArgumentNullException(nameof(microphone))).Buffer;
            if (_conversations.Length == 0)
            {
                throw new InvalidOperationException("Add a UART or a BLE link first.");
            }

            PitchTracker tracker = _state.Tracker;
            _audioHasEnded = false;
            for (int count; (count = microphone.Read(out int lostSamples)) > 0;)
            {
                if (lostSamples > 0)
                {
                    _state.Overruns++;
                    _state.LostSamples += lostSamples;
                    _state.Changes++;
                    tracker.Skip(lostSamples);
                }

                tracker.Write(audio, 0, count);
            }

            _audioHasEnded = true;
            tracker.Flush();
            foreach (Conversation conversation in _conversations)
            {
                conversation.Flush();
            }
        }

        /// <inheritdoc/>
        void IPitchOutput.Write(PitchFrame frame)
        {
            // The held sample that flushes the tracker would pass for a dead microphone.
            if (!_audioHasEnded)
            {
                _watch.Inspect(frame, _findsSlot);
            }

            // Links take turns at anything but frames, which bounds the work in one hop.
            Conversation[] conversations = _conversations;
            int turn = _turn;
            _turn = (turn + 1) % conversations.Length;
            for (int i = 0; i < conversations.Length; i++)
            {
                conversations[i].Advance(frame, i == turn);
            }
        }

        private void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            if (link == null)
            {
                throw new ArgumentNullException(nameof(link));
            }

            if (mode is < OutputMode.Binary or > OutputMode.Audio)
            {
                throw new ArgumentException("The output mode is unknown.");
            }

            if (mode == OutputMode.Audio && !profile.CarriesAudio)
            {
                throw new ArgumentException("Audio mode needs a UART at 460800 baud or more.");
            }

            var conversations = new Conversation[_conversations.Length + 1];
            Array.Copy(_conversations, conversations, _conversations.Length);
            conversations[_conversations.Length] = new Conversation(link, profile, mode, _state, _replies);
            _conversations = conversations;
        }
    }
}
