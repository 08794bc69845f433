using System;
using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A whole board: set its properties, <see cref="Open"/> it if the program needs the device, and
    /// <see cref="Run"/> it.
    /// </summary>
    public abstract partial class Board : IDisposable
    {
        internal const string StopPrefix = "# stopped - ";

        private const int RepeatMilliseconds = 1000;

        private BoardMicrophone? _capture;
        private UartLink? _uart;
        private IDisposable? _otherLink;
        private PitchDevice? _device;

        internal Board()
        {
        }

        /// <summary>The method, range and voicing. The audio format is filled in from the microphone.</summary>
        public PitchSettings Pitch { get; set; } = new();

        /// <summary>The microphone that is wired up.</summary>
        public MicrophoneModel Microphone { get; set; }

        /// <summary>False keeps to <see cref="PitchSettings.Slot"/> even when only the other has a signal.</summary>
        public bool FindsSlot { get; set; } = true;

        /// <summary>False leaves the UART and its pins to the program.</summary>
        public bool UsesUart { get; set; } = true;

        /// <summary>The UART's.</summary>
        public int BaudRate { get; set; } = 460_800;

        /// <summary>What the UART carries at first.</summary>
        public OutputMode UartMode { get; set; }

        /// <summary>Where settings are saved, and loaded from at start-up; null for nowhere.</summary>
        public ISettingsStore? Store { get; set; }

        /// <summary>
        /// Makes the device, opens its links and loads its saved settings; a second call gives the same device. If a
        /// setting is wrong or memory runs out, it says why on the UART for ever, or throws if there is no UART.
        /// </summary>
        public PitchDevice Open()
        {
            if (_device != null)
            {
                return _device;
            }

            OnOpening();
            try
            {
                _device = OpenOrThrow();
            }
            catch (Exception failure)
            {
                OnOpened(failure);
                while (_uart != null)
                {
                    _uart.SendLine(StopPrefix + failure.Message);
                    Thread.Sleep(RepeatMilliseconds);
                }

                throw;
            }

            OnOpened(null);
            return _device;
        }

        /// <summary>Opens the board, and tracks until <see cref="PitchDevice.Stop"/>, through any failure.</summary>
        public void Run()
        {
            PitchDevice device = Open();
            while (true)
            {
                try
                {
                    device.Run(_capture!);
                    return;
                }
                catch (Exception failure)
                {
                    // Before capture it is the program's mistake, which another try would only repeat.
                    if (!_capture!.HasStarted)
                    {
                        throw;
                    }

                    device.ReportFailure("tracking", failure);
                    _capture.Restart();
                }
            }
        }

        /// <summary>Frees the microphone's bus and the UART, and stops the radio. Stop the device first.</summary>
        public void Dispose()
        {
            _capture?.Dispose();
            _uart?.Dispose();
            _otherLink?.Dispose();
            GC.SuppressFinalize(this);
        }

        internal abstract UartLink CreateUart();

        internal abstract BoardMicrophone CreateMicrophone();

        internal virtual IDisposable? AddOtherLink(PitchDevice device) => null;

        // NanoPitch.Simulation has the bodies of these two. For a board, the compiler drops the calls.
        partial void OnOpening();

        partial void OnOpened(Exception? failure);

        private PitchDevice OpenOrThrow()
        {
            // First, so that it can tell of whatever else is wrong.
            _uart ??= UsesUart ? CreateUart() : null;
            _capture = CreateMicrophone();
            _capture.DescribeFormat(Pitch);
            var device = new PitchDevice(Pitch) { FindsSlot = FindsSlot };
            _capture.Failed = device.ReportFailure;
            if (_uart != null)
            {
                device.AddUart(_uart, BaudRate, UartMode);
            }

            _otherLink = AddOtherLink(device);
            if (Store != null)
            {
                device.UseStore(Store);
            }

            return device;
        }
    }
}
