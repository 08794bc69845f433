namespace NanoPitch
{
    /// <summary>Notices a dead or unplugged microphone, and one that speaks in the other slot.</summary>
    internal sealed class MicrophoneWatch
    {
        private const int HopsBeforeSwitching = 3;
        private const int HopsBeforeReporting = 10;

        public bool FindsSlot = true;

        /// <summary>While it is 0, only a frame with no signal needs inspecting.</summary>
        public int DeadHops;

        private readonly PitchTracker _tracker;
        private readonly DeviceStatus _status;
        private readonly int[] _analysis;
        private int _otherSlotHops;

        public MicrophoneWatch(PitchTracker tracker, DeviceStatus status)
        {
            _tracker = tracker;
            _status = status;
            _analysis = tracker.Analyser.Latest;
        }

        /// <summary>Looks at the newest hop, and returns whether that changed the status.</summary>
        public bool Inspect()
        {
            if (_analysis[Analysis.Swing] > FrameMaker.DeadSwing)
            {
                bool wasReported = DeadHops > HopsBeforeReporting;
                DeadHops = _otherSlotHops = 0;
                return wasReported && SetSignal(true);
            }

            if (_analysis[Analysis.OtherSwing] <= FrameMaker.DeadSwing || !FindsSlot)
            {
                _otherSlotHops = 0;
            }
            else if (++_otherSlotHops == HopsBeforeSwitching)
            {
                _otherSlotHops = 0;
                _status.Slot = 1 - _status.Slot;
                _tracker.SelectSlot(_status.Slot);
                return true;
            }

            // The held sample that ends the audio would pass for a dead microphone.
            return DeadHops <= HopsBeforeReporting && !_tracker.Frames.IsEnding
                && ++DeadHops > HopsBeforeReporting && SetSignal(false);
        }

        private bool SetSignal(bool hasSignal)
        {
            _status.HasSignal = hasSignal;
            return true;
        }
    }
}
