using System;

namespace NanoPitch
{
    /// <summary>
    /// A device's main loop: it reads the microphone, hands each frame to the outputs, and between frames does what
    /// has been asked of it.
    /// </summary>
    internal sealed class DeviceLoop : IPitchOutput
    {
        /// <summary>The most hops that an ESP32's read of 32 ms completes.</summary>
        private const int MostHopsPerCall = 4;

        public readonly Requests Requests = new();
        public readonly PitchTracker Tracker;
        public readonly DeviceStatus Status;
        public readonly LiveSettings Settings;
        public readonly MicrophoneWatch Watch;
        public readonly OutputList Outputs;

        /// <summary>The output that is the wire, once there is a link.</summary>
        public LinkRouter? Links;

        public StoredSettings? Stored;
        public bool IsPaused;

        private readonly PitchDevice _device;
        private readonly TalkerMeasurement _measurement;
        private IBoardMicrophone? _capture;
        private bool _isRunning;
        private bool _isMeasuring;
        private bool _statusHasChanged;

        // Whether the next frame may meet a pause or a dead microphone. Most have no need to ask.
        private bool _isWatchful;

        // Whether what the next read has lost belongs to a pause, and so is no overrun.
        private bool _hasResumed;

        public DeviceLoop(PitchDevice device, PitchSettings settings)
        {
            _device = device;
            Tracker = new PitchTracker(settings, this, null, MostHopsPerCall, keepsPcm: true);
            Status = new DeviceStatus(settings, Tracker);
            Settings = new LiveSettings(settings, NoteSettings);
            Watch = new MicrophoneWatch(Tracker, Status);
            Outputs = new OutputList(device, Tracker);
            _measurement = new TalkerMeasurement(device);
        }

        public void Run(IMicrophone microphone)
        {
            byte[] audio = microphone.Buffer;
            Begin(microphone as IBoardMicrophone);
            try
            {
                for (int count; !Requests.Stop && (count = microphone.Read(out int lostSamples)) > 0;)
                {
                    if (IsPaused)
                    {
                        Tracker.Skip(lostSamples);
                        PassOver(count);
                    }
                    else
                    {
                        if (lostSamples > 0 || _hasResumed)
                        {
                            NoteLoss(lostSamples);
                        }

                        if (Requests.Any)
                        {
                            Serve();
                        }

                        if ((count = Tracker.Consume(audio, 0, count)) != 0 && IsPaused)
                        {
                            PassOver(count);
                        }
                    }
                }

                End();
            }
            finally
            {
                // After an exception nothing else would, and a transmitter would stay on.
                EndTalk();
                _isRunning = false;
            }
        }

        /// <summary>Call it after setting a field of <see cref="Requests"/>.</summary>
        public void Ask()
        {
            Requests.Any = true;
            if (!_isRunning)
            {
                Serve();
            }
        }

        /// <summary>Does what has been asked. It is for the loop's thread, or for when there is none.</summary>
        public void Serve()
        {
            Requests requests = Requests;
            requests.Any = false;
            if (requests.Pause != IsPaused)
            {
                SetPaused(requests.Pause);
            }

            Tracker.IsInterrupted = IsPaused || requests.Stop;
            if (requests.ForgetTalker)
            {
                requests.ForgetTalker = false;
                Tracker.ForgetTalker();
            }

            if (requests.MeasureTalker)
            {
                requests.MeasureTalker = false;
                _measurement.Begin();
                Status.IsMeasuringTalker = _isMeasuring = true;
                NoteStatus();
            }

            if (requests.ApplySettings)
            {
                requests.ApplySettings = false;
                Tracker.Configure(Settings.Current);
                Status.Changes++;
                _device.RaiseSettingsChanged();
            }

            if (requests.WriteStore)
            {
                requests.WriteStore = false;
                WriteStore();
            }

            if (_statusHasChanged)
            {
                _statusHasChanged = false;
                _device.RaiseStatusChanged();
            }
        }

        /// <summary>Takes the tracker's next frame.</summary>
        public void Write(PitchFrame frame)
        {
            if (_isWatchful || (frame.Flags & FrameFlags.NoSignal) != 0)
            {
                if (IsPaused)
                {
                    return;
                }

                if (Watch.Inspect())
                {
                    NoteStatus();
                }

                _isWatchful = Watch.DeadHops != 0;
            }

            if (_isMeasuring && (int)frame.Number % TalkerMeasurement.FramesPerLook == 0)
            {
                MeasureTalker(frame);
            }

            Links?.Write(frame);
            if (Outputs.TakesFrames)
            {
                Outputs.Write(frame);
            }

            if (Requests.Any)
            {
                Serve();
            }
        }

        private void MeasureTalker(PitchFrame frame)
        {
            if (_measurement.Look(frame, Tracker.Frames.HearsVoice))
            {
                Status.IsMeasuringTalker = _isMeasuring = false;
                NoteStatus();
            }
        }

        private void Begin(IBoardMicrophone? capture)
        {
            _isRunning = true;
            Status.Microphone = _capture = capture;
            Links?.Begin();
            if (IsPaused || Requests.Stop)
            {
                capture?.StopCapture();
            }
            else
            {
                capture?.StartCapture();
            }
        }

        private void End()
        {
            Tracker.Flush();
            _capture?.StopCapture();
            _hasResumed = _capture != null;
            Status.Microphone = _capture = null;
            Links?.Flush();
            Requests.Stop = false;
            _isRunning = false;
            Serve();
        }

        /// <summary>Keeps the clock and the links going through a pause.</summary>
        private void PassOver(int bytes)
        {
            PitchFrame clock = Tracker.Frames.Frame;
            for (long hopsLeft = Tracker.SkipBytes(bytes); hopsLeft > 0; hopsLeft--)
            {
                // The next frame would be of the next hop that is heard.
                Links?.Idle(clock.Number + Tracker.DelayHops - hopsLeft + 1);
            }

            if (Requests.Any)
            {
                Serve();
            }
        }

        private void SetPaused(bool isPaused)
        {
            Status.IsPaused = IsPaused = isPaused;
            _isWatchful = true;
            NoteStatus();

            // Hops of this read may still be analysed, and must not start another talk.
            Tracker.Frames.Speech.IsLocked = isPaused;
            if (isPaused)
            {
                EndTalk();
                _capture?.StopCapture();
            }
            else if (_isRunning)
            {
                _capture?.StartCapture();
                _hasResumed = _capture != null;
                Tracker.SkipBytes(0);
            }
        }

        private void EndTalk() => Tracker.Frames.Speech.Shut(Tracker.Frames.Frame.Number + 1);

        /// <summary>
        /// A write to flash holds off interrupts, and a driver then loses audio without knowing. With capture stopped
        /// around it, the loss is known and flagged.
        /// </summary>
        private void WriteStore()
        {
            _capture?.StopCapture();
            try
            {
                Status.Store = Stored!.Write();
            }
            catch (Exception failure)
            {
                Status.Store = StoreState.WriteFailed;
                ReportWriteFailure(failure);
            }

            NoteStatus();
            if (!IsPaused)
            {
                _capture?.StartCapture();
            }
        }

        private void ReportWriteFailure(Exception failure) => _device.ReportFailure("saving the settings", failure);

        private void NoteLoss(int lostSamples)
        {
            if (lostSamples > 0)
            {
                Tracker.Skip(lostSamples);
                if (!_hasResumed)
                {
                    Status.Overruns++;
                    Status.LostSamples += lostSamples;
                    NoteStatus();
                }
            }

            _hasResumed = false;
        }

        private void NoteSettings()
        {
            Requests.ApplySettings = true;
            Ask();
        }

        private void NoteStatus()
        {
            Status.Changes++;
            _statusHasChanged = true;
            Requests.Any = true;
        }
    }
}
