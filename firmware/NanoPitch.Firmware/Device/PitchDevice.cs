using System;

namespace NanoPitch
{
    /// <summary>
    /// A board's main loop: audio in, the wire protocol out. A slow or absent listener costs frames, which are counted,
    /// and so does a link that throws. This class allocates nothing once it runs, though a link or a microphone may.
    /// </summary>
    public sealed class PitchDevice
    {
        private readonly LinkRouter _router;

        /// <summary>Makes a device with no links yet.</summary>
        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public PitchDevice(PitchSettings settings) => _router = new LinkRouter(settings);

        /// <summary>Whether to move to the other slot when only that one has a signal. True at first.</summary>
        public bool FindsSlot
        {
            get => _router.Watch.FindsSlot;
            set => _router.Watch.FindsSlot = value;
        }

        /// <summary>Adds a serial link, which gets every frame as soon as the line is free.</summary>
        /// <exception cref="ArgumentException">The baud rate is out of range, or too low for the mode.</exception>
        public void AddUart(ILink link, int baudRate, OutputMode mode) => Add(link, LinkProfile.Uart(baudRate), mode);

        /// <summary>Adds a link that takes at most 20 bytes at a time, and gets two frames in each.</summary>
        /// <exception cref="ArgumentException">The mode is <see cref="OutputMode.Audio"/>.</exception>
        public void AddBle(ILink link, OutputMode mode) => Add(link, LinkProfile.Ble(), mode);

        /// <summary>
        /// Tracks the microphone until its audio ends, which on a board is never. If the microphone throws, so does
        /// this; call it again to go on, with the lost samples reported by the next read.
        /// </summary>
        public void Run(IMicrophone microphone)
        {
            byte[] audio = (microphone ?? throw new ArgumentNullException(nameof(microphone))).Buffer;
            if (!_router.HasLinks)
            {
                throw new InvalidOperationException("Add a UART or a BLE link first.");
            }

            DeviceState state = _router.State;
            PitchTracker tracker = state.Tracker;
            for (int count; (count = microphone.Read(out int lostSamples)) > 0;)
            {
                if (lostSamples > 0)
                {
                    state.NoteOverrun(lostSamples);
                }

                tracker.Consume(audio, 0, count);
            }

            _router.Flush();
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

            _router.Add(link, profile, mode);
        }
    }
}
