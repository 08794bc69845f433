using System;

namespace NanoPitch.Boards
{
    /// <summary>The settings that every board has, and the start-up that follows from them.</summary>
    internal abstract class Board
    {
        /// <summary>Both boards deliver two 32-bit slots, and leave the choice between them to the C library.</summary>
        public const int SampleFrameBytes = 8;

        private Notices? _notices;

        /// <summary>The method, range and voicing. The audio format is filled in from the microphone.</summary>
        public PitchSettings Pitch { get; set; } = new();

        public MicrophoneModel Microphone { get; set; } = MicrophoneModel.Inmp441;

        /// <summary>False keeps to <see cref="PitchSettings.Slot"/> even when only the other has a signal.</summary>
        public bool FindsSlot { get; set; } = true;

        public int BaudRate { get; set; } = 460_800;

        public OutputMode UartMode { get; set; }

        public int SampleRateHz => (int)Microphone;

        /// <summary>For use once the UART is open.</summary>
        protected Notices Notices => _notices!;

        /// <summary>Runs for ever, unless the settings are wrong or too much for the board's memory.</summary>
        public void Run()
        {
            PitchDevice device;
            BoardMicrophone microphone;
            try
            {
                // Capture starts last, so that no audio piles up while the links open.
                device = CreateDevice();
                microphone = CreateMicrophone();
            }
            catch (Exception failure)
            {
                _notices?.StopForEver(failure.Message);
                throw;
            }

            Track(device, microphone, through: microphone);
        }

        /// <summary>Starts the microphone, and goes on after any failure until the audio ends.</summary>
        /// <param name="through">The microphone, or something that reads it and can end.</param>
        public void Track(PitchDevice device, BoardMicrophone microphone, IMicrophone through)
        {
            microphone.Start();
            while (true)
            {
                try
                {
                    device.Run(through);
                    return;
                }
                catch (Exception failure)
                {
                    Notices.Warn("tracking", failure);
                    microphone.Restart();
                }
            }
        }

        public abstract BoardMicrophone CreateMicrophone();

        /// <summary>Makes the device and opens its links.</summary>
        public abstract PitchDevice CreateDevice();

        protected PitchDevice CreateDevice(UartLink uart)
        {
            _notices = new Notices(uart);
            Pitch.SampleRateHz = SampleRateHz;
            Pitch.SlotBits = 32;
            Pitch.SlotCount = 2;
            var device = new PitchDevice(Pitch) { FindsSlot = FindsSlot };
            device.AddUart(uart, BaudRate, UartMode);
            return device;
        }
    }
}
