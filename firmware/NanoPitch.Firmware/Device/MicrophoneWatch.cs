namespace NanoPitch
{
    /// <summary>Notices a dead or unplugged microphone, and one that speaks in the other slot.</summary>
    internal sealed class MicrophoneWatch
    {
        /// <summary>
        /// An undriven line reads as all zeros or all ones, one step apart. Any microphone is noisier.
        /// </summary>
        private const int DeadSwing = 1;
        private const int HopsBeforeSwitching = 3;
        private const int HopsBeforeReporting = 10;

        public bool FindsSlot = true;

        private readonly DeviceState _device;
        private readonly int[] _analysis;
        private readonly int _reachHops;
        private int _deadHops;
        private int _otherSlotHops;
        private int _framesToFlag;

        public MicrophoneWatch(DeviceState device)
        {
            _device = device;
            _analysis = device.Tracker.LatestAnalysis;
            _reachHops = device.Tracker.DelayHops + device.Tracker.SettlingFrames;
        }

        /// <summary>Looks at the newest hop, and flags the frame if its estimate may rest on a dead one.</summary>
        public void Inspect(PitchFrame frame)
        {
            if (_analysis[Analysis.Swing] <= DeadSwing)
            {
                NoteDeadHop();
            }
            else if (_deadHops != 0)
            {
                _deadHops = 0;
                _otherSlotHops = 0;
                _device.NoteSignal(hasSignal: true);
            }

            if (_framesToFlag != 0)
            {
                _framesToFlag--;
                frame.Flags |= FrameFlags.NoSignal;
            }
        }

        private void NoteDeadHop()
        {
            _framesToFlag = _reachHops + 1;
            if (_deadHops < HopsBeforeReporting)
            {
                _deadHops++;
            }
            else
            {
                _device.NoteSignal(hasSignal: false);
            }

            _otherSlotHops = FindsSlot && _analysis[Analysis.OtherSwing] > DeadSwing ? _otherSlotHops + 1 : 0;
            if (_otherSlotHops == HopsBeforeSwitching)
            {
                // The tracker forgets the dead slot, and flags what follows as a gap.
                _otherSlotHops = 0;
                _framesToFlag = 1;
                _device.SwitchSlot();
            }
        }
    }
}
