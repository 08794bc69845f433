namespace NanoPitch
{
    /// <summary>How a device is, kept up to date. Its status packets are made from this and its settings.</summary>
    public sealed class DeviceStatus
    {
        /// <summary>Counts the changes, of settings too, that every listener should hear of at once.</summary>
        internal int Changes;

        internal IBoardMicrophone? Microphone;
        internal long LostSamples;

        internal DeviceStatus(PitchSettings settings, PitchTracker tracker)
        {
            Version = (Analyser.Version / 10_000).ToString() + "." + (Analyser.Version / 100 % 100).ToString() + "."
                + (Analyser.Version % 100).ToString();
            BoardId = tracker.Analyser.ChipId;
            Method = settings.Method;
            Options = settings.Options;
            Voicing = settings.Voicing;
            SampleRateHz = settings.SampleRateHz;
            DelayMilliseconds = tracker.DelayMilliseconds;
            Slot = settings.Slot;
        }

        /// <summary>nanoPitch's, such as "1.1.0".</summary>
        public string Version { get; }

        /// <summary>48 bits: an ESP32's MAC address, or made from an STM32's unique ID; 0 if there is none.</summary>
        public long BoardId { get; }

        /// <summary>The estimator.</summary>
        public PitchMethod Method { get; }

        /// <summary>The estimator's variations.</summary>
        public PitchOptions Options { get; }

        /// <summary>How the estimator's evidence becomes a confidence.</summary>
        public VoicingMode Voicing { get; }

        /// <summary>The microphone's.</summary>
        public int SampleRateHz { get; }

        /// <summary>How much audio must follow a moment before its frame comes out.</summary>
        public int DelayMilliseconds { get; }

        /// <summary>The I2S slot in use.</summary>
        public int Slot { get; internal set; }

        /// <summary>False once the microphone has stood still for 100 ms.</summary>
        public bool HasSignal { get; internal set; } = true;

        /// <summary>How often audio was lost, other than to a pause.</summary>
        public int Overruns { get; internal set; }

        /// <summary>The audio lost to them.</summary>
        public long LostMilliseconds => LostSamples / (SampleRateHz / 1000);

        /// <summary>Whether a <see cref="PitchDevice.Pause"/> has taken effect.</summary>
        public bool IsPaused { get; internal set; }

        /// <summary>Whether <see cref="PitchDevice.MeasureTalkerLevel"/> is waiting for speech.</summary>
        public bool IsMeasuringTalker { get; internal set; }

        /// <summary>What the store holds.</summary>
        public StoreState Store { get; internal set; }

        /// <summary>The share of the last second that tracking and the outputs took; -1 if not known.</summary>
        public int LoadPercent => Microphone == null ? -1 : Microphone.LoadPercent;
    }
}
