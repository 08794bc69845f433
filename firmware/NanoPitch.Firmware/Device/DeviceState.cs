namespace NanoPitch
{
    /// <summary>What a status says about the whole device. Counters wrap at 32 bits.</summary>
    internal sealed class DeviceState
    {
        public readonly PitchTracker Tracker;
        public int Overruns;
        public long LostSamples;
        public int MinHz;
        public int MaxHz;
        public int Slot;
        public bool HasSignal = true;

        /// <summary>Counts the events that every listener should hear of at once.</summary>
        public int Changes;

        private readonly PitchMethod _method;
        private readonly int _sampleRateKilohertz;
        private readonly int _delayHops;

        public DeviceState(PitchSettings settings, PitchTracker tracker)
        {
            Tracker = tracker;
            MinHz = settings.MinHz;
            MaxHz = settings.MaxHz;
            Slot = settings.Slot;
            _method = settings.Method;
            _sampleRateKilohertz = settings.SampleRateHz / 1000;
            _delayHops = tracker.DelayHops;
        }

        /// <summary>Fills in every field of a status packet but those that belong to one link.</summary>
        public void Describe(byte[] status)
        {
            Packet.Put32(status, StatusLayout.Overruns, Overruns);
            Packet.Put32(status, StatusLayout.LostMilliseconds, (int)(LostSamples / _sampleRateKilohertz));
            Packet.Put32(status, StatusLayout.MinHz, MinHz | (MaxHz << 16));
            Packet.Put16(status, StatusLayout.ThresholdThousandths, ((Tracker.ThresholdQ15 * 1000) + 16384) >> 15);
            status[StatusLayout.Method] = (byte)_method;
            status[StatusLayout.HasSignal] = (byte)(HasSignal ? 1 : 0);
            status[StatusLayout.Slot] = (byte)Slot;
            status[StatusLayout.SampleRateKilohertz] = (byte)_sampleRateKilohertz;
            status[StatusLayout.DelayHops] = (byte)_delayHops;
        }
    }
}
