namespace NanoPitch
{
    /// <summary>
    /// What a status says about the whole device. Each change is encoded as it happens, so that no hop has to encode
    /// them all. Counters wrap at 32 bits.
    /// </summary>
    internal sealed class DeviceState
    {
        public readonly PitchTracker Tracker;

        /// <summary>A status packet that lacks its CRC and the fields that belong to one link.</summary>
        public readonly byte[] Status = Packet.Create(PacketType.Status, StatusLayout.PayloadBytes);

        /// <summary>Counts the events that every listener should hear of at once.</summary>
        public int Changes;

        /// <summary>Set by a costly link that will send in the next hop, which then has no room for a turn.</summary>
        public bool NextHopIsFull;

        private int _overruns;
        private long _lostSamples;

        public DeviceState(PitchSettings settings, PitchTracker tracker)
        {
            Tracker = tracker;
            Packet.Put16(Status, StatusLayout.MinHz, settings.MinHz);
            Packet.Put16(Status, StatusLayout.MaxHz, settings.MaxHz);
            Packet.Put16(Status, StatusLayout.ThresholdThousandths, (int)((settings.Threshold * 1000) + 0.5f));
            Status[StatusLayout.Method] = (byte)settings.Method;
            Status[StatusLayout.HasSignal] = 1;
            Status[StatusLayout.Slot] = (byte)settings.Slot;
            Status[StatusLayout.SampleRateKilohertz] = (byte)(settings.SampleRateHz / 1000);
            Status[StatusLayout.DelayHops] = (byte)tracker.DelayHops;
        }

        public bool TrySetRange(int minHz, int maxHz)
        {
            if (!Tracker.TrySetRange(minHz, maxHz))
            {
                return false;
            }

            Packet.Put32(Status, StatusLayout.MinHz, minHz | (maxHz << 16));
            Changes++;
            return true;
        }

        public void SetThreshold(int thousandths)
        {
            Tracker.SetThreshold(thousandths / 1000f);
            Packet.Put16(Status, StatusLayout.ThresholdThousandths, thousandths);
            Changes++;
        }

        public void SwitchSlot()
        {
            Tracker.SelectSlot(Status[StatusLayout.Slot] ^= 1);
            Changes++;
        }

        public void NoteOverrun(int lostSamples)
        {
            Tracker.Skip(lostSamples);
            _lostSamples += lostSamples;
            Packet.Put32(Status, StatusLayout.Overruns, ++_overruns);
            Packet.Put32(
                Status, StatusLayout.LostMilliseconds, (int)(_lostSamples / Status[StatusLayout.SampleRateKilohertz]));
            Changes++;
        }

        public void NoteSignal(bool hasSignal)
        {
            byte field = (byte)(hasSignal ? 1 : 0);
            if (Status[StatusLayout.HasSignal] != field)
            {
                Status[StatusLayout.HasSignal] = field;
                Changes++;
            }
        }
    }
}
