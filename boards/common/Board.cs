using System;

namespace NanoPitch.Boards
{
    /// <summary>The settings that every board has, and the start-up that follows from them.</summary>
    internal abstract class Board
    {
        /// <summary>Both boards deliver two 32-bit slots, and leave the choice between them to the C library.</summary>
        public const int SampleFrameBytes = 8;

        private UartLink? _uart;

        /// <summary>The method, range and voicing. The audio format is filled in from the microphone.</summary>
        public PitchSettings Pitch { get; set; } = new();

        public MicrophoneModel Microphone { get; set; } = MicrophoneModel.Inmp441;

        /// <summary>False keeps to <see cref="PitchSettings.Slot"/> even when only the other has a signal.</summary>
        public bool FindsSlot { get; set; } = true;

        public int BaudRate { get; set; } = 460_800;

        public OutputMode UartMode { get; set; }

        public int SampleRateHz => (int)Microphone;

        /// <summary>Runs for ever. Capture starts last, so that no audio piles up while the links open.</summary>
        public void Run()
        {
            try
            {
                CreateDevice().Run(OpenMicrophone());
            }
            catch (Exception failure)
            {
                if (_uart == null)
                {
                    throw;
                }

                StopNotice.RepeatForEver(_uart, failure.Message);
            }
        }

        public abstract IMicrophone OpenMicrophone();

        /// <summary>Makes the device and opens its links.</summary>
        public abstract PitchDevice CreateDevice();

        protected PitchDevice CreateDevice(string uartPort)
        {
            // First, so that it can tell of any failure that follows.
            _uart = new UartLink(uartPort, BaudRate);
            Pitch.SampleRateHz = SampleRateHz;
            Pitch.SlotBits = 32;
            Pitch.SlotCount = 2;
            var device = new PitchDevice(Pitch) { FindsSlot = FindsSlot };
            device.AddUart(_uart, BaudRate, UartMode);
            return device;
        }
    }
}
