using System;

namespace NanoPitch
{
    /// <summary>
    /// A board's main loop: audio in, and frames out to a program's outputs and to links, which speak the wire
    /// protocol. A link or an output that is slow, absent or throws does not stop the others. This class allocates
    /// nothing once it runs, except to tell of a failure, though a link or a microphone may.
    /// </summary>
    /// <remarks>
    /// Outputs and events are called on the thread of <see cref="Run"/>, and hold up capture while they last. Any
    /// thread may use the other members; while the device runs, they take effect with the next frame.
    /// </remarks>
    public sealed class PitchDevice
    {
        internal readonly DeviceLoop Loop;

        /// <summary>Makes a device with no outputs or links yet.</summary>
        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public PitchDevice(PitchSettings settings) => Loop = new DeviceLoop(this, settings);

        /// <summary>Raised once a change to <see cref="Settings"/> has taken effect, whoever made it.</summary>
        public event DeviceHandler? SettingsChanged;

        /// <summary>Raised when anything in <see cref="Status"/> but the load has changed.</summary>
        public event DeviceHandler? StatusChanged;

        /// <summary>Raised before the first frame that has <see cref="PitchFrame.IsSpeech"/>.</summary>
        public event TalkHandler? TalkStarted;

        /// <summary>
        /// Raised once for each <see cref="TalkStarted"/>, after the last of the talk's audio. A pause ends a talk too,
        /// and so does the end of <see cref="Run"/>, even by an exception.
        /// </summary>
        public event TalkHandler? TalkEnded;

        /// <summary>Raised when an output, a handler, the store or a board's driver has thrown.</summary>
        public event FailureHandler? Failed;

        /// <summary>The settings that can change while it runs.</summary>
        public LiveSettings Settings => Loop.Settings;

        /// <summary>How the device is.</summary>
        public DeviceStatus Status => Loop.Status;

        /// <summary>Whether to move to the other slot when only that one has a signal. True at first.</summary>
        public bool FindsSlot
        {
            get => Loop.Watch.FindsSlot;
            set => Loop.Watch.FindsSlot = value;
        }

        /// <inheritdoc cref="PitchTracker.SpeakerActive"/>
        public bool SpeakerActive
        {
            get => Loop.Tracker.SpeakerActive;
            set => Loop.Tracker.SpeakerActive = value;
        }

        /// <summary>Gives an output every frame from now on, after the links and the outputs added before.</summary>
        public void AddOutput(IPitchOutput output) =>
            Loop.Outputs.Add(output ?? throw new ArgumentNullException(nameof(output)));

        /// <summary>Gives an output, from now on, all the audio that the estimator hears.</summary>
        public void AddAudioOutput(IAudioOutput output) =>
            Loop.Outputs.Add(output ?? throw new ArgumentNullException(nameof(output)));

        /// <summary>
        /// Gives an output the audio of each talk, between <see cref="TalkStarted"/> and <see cref="TalkEnded"/>. It
        /// begins before the talk does, and comes at twice real time until it has caught up.
        /// </summary>
        /// <param name="output">Gets no hop twice, and none that <see cref="SpeakerActive"/> has muted.</param>
        /// <param name="leadMilliseconds">How long before, 0 to 1000. Each millisecond takes 16 bytes.</param>
        public void AddTalkAudioOutput(IAudioOutput output, int leadMilliseconds = 200)
        {
            if (leadMilliseconds is < 0 or > TalkAudio.LongestLeadMilliseconds)
            {
                throw new ArgumentOutOfRangeException(nameof(leadMilliseconds), "The lead must be 0 to 1000 ms.");
            }

            Loop.Outputs.Add(
                new TalkAudio(this, output ?? throw new ArgumentNullException(nameof(output)), leadMilliseconds));
        }

        /// <summary>Undoes <see cref="AddOutput"/>, if that was called.</summary>
        public void RemoveOutput(IPitchOutput output) => Loop.Outputs.Remove(output);

        /// <summary>Undoes <see cref="AddAudioOutput"/> or <see cref="AddTalkAudioOutput"/>, if called.</summary>
        public void RemoveAudioOutput(IAudioOutput output) => Loop.Outputs.Remove(output);

        /// <summary>Adds a serial link, which gets every frame as soon as the line is free.</summary>
        /// <exception cref="ArgumentException">The baud rate is out of range, or too low for the mode.</exception>
        public void AddUart(ILink link, int baudRate, OutputMode mode) => Add(link, LinkProfile.Uart(baudRate), mode);

        /// <summary>Adds a link that takes at most 20 bytes at a time, and gets two frames in each.</summary>
        /// <exception cref="ArgumentException">The mode is <see cref="OutputMode.Audio"/>.</exception>
        public void AddBle(ILink link, OutputMode mode) => Add(link, LinkProfile.Ble(), mode);

        /// <summary>Changes what a link carries.</summary>
        /// <exception cref="ArgumentException">The link has not been added, or cannot carry that.</exception>
        public void SetMode(ILink link, OutputMode mode) =>
            (Loop.Links?.Find(link) ?? throw new ArgumentException("The link has not been added.")).SetMode(mode);

        /// <summary>
        /// Tracks the microphone until <see cref="Stop"/> or the end of its audio, and then hands over the remaining
        /// frames. If the microphone throws, so does this; call it again to go on, with the lost samples reported by
        /// the next read.
        /// </summary>
        public void Run(IMicrophone microphone)
        {
            if (microphone == null)
            {
                throw new ArgumentNullException(nameof(microphone));
            }

            if (Loop.Links == null && Loop.Outputs.IsEmpty)
            {
                throw new InvalidOperationException("Add a UART or a BLE link first, or an output.");
            }

            Loop.Run(microphone);
        }

        /// <summary>
        /// Stops the frames and the audio, and the capture of an <see cref="IBoardMicrophone"/>; any other is read
        /// and ignored. The clock and the links go on.
        /// </summary>
        public void Pause()
        {
            Loop.Requests.Pause = true;
            Loop.Ask();
        }

        /// <summary>Ends a pause. The first frames have <see cref="PitchFrame.FollowsGap"/>.</summary>
        public void Resume()
        {
            Loop.Requests.Pause = false;
            Loop.Ask();
        }

        /// <summary>Stops capture and makes <see cref="Run"/> return; before it is called, return at once.</summary>
        public void Stop()
        {
            Loop.Requests.Stop = true;
            Loop.Ask();
        }

        /// <summary>
        /// Sets <see cref="LiveSettings.TalkerLevelDb"/> from the next three seconds of voiced frames, or about five of
        /// speech. If 20 seconds do not bring them, that is a failure, and the setting stays.
        /// </summary>
        public void MeasureTalkerLevel()
        {
            Loop.Requests.MeasureTalker = true;
            Loop.Ask();
        }

        /// <inheritdoc cref="PitchTracker.ForgetTalker"/>
        public void ForgetTalker()
        {
            Loop.Requests.ForgetTalker = true;
            Loop.Ask();
        }

        /// <summary>
        /// Loads the settings that a store holds, and saves there from now on. A damaged store is a failure, which
        /// leaves the settings as they are.
        /// </summary>
        public void UseStore(ISettingsStore store)
        {
            Loop.Stored = new StoredSettings(store ?? throw new ArgumentNullException(nameof(store)), Settings);
            try
            {
                Status.Store = Loop.Stored.Load();
            }
            catch (Exception failure)
            {
                Status.Store = StoreState.Damaged;
                ReportFailure("loading the settings", failure);
            }
        }

        /// <summary>
        /// Keeps <see cref="Settings"/> over a power cycle. Capture stops for the write, and the gap is flagged.
        /// <see cref="DeviceStatus.Store"/> tells when it is done.
        /// </summary>
        /// <exception cref="InvalidOperationException">The device has no store.</exception>
        public void SaveSettings()
        {
            (Loop.Stored ?? throw new InvalidOperationException("The device has no store; give it one with UseStore."))
                .NoteSettings();
            WriteStore();
        }

        /// <summary>Goes back to the settings that the device was made with, and forgets any saved ones.</summary>
        public void RestoreDefaults()
        {
            Settings.RestoreDefaults();
            if (Loop.Stored != null)
            {
                Loop.Stored.NoteNone();
                WriteStore();
            }
        }

        /// <summary>Raises <see cref="Failed"/>, and tells of it on each UART. It never throws.</summary>
        /// <param name="subject">What failed, such as "the display".</param>
        /// <param name="failure">The cause.</param>
        public void ReportFailure(string subject, Exception failure)
        {
            try
            {
                Loop.Links?.Warn(subject, failure);
                Failed?.Invoke(subject, failure);
            }
            catch (Exception)
            {
                // Memory may have run out, or the handler has failed too. Going on matters more than telling.
            }
        }

        internal void RaiseSettingsChanged() => Raise(SettingsChanged);

        internal void RaiseStatusChanged() => Raise(StatusChanged);

        internal void RaiseTalkStarted(long frameIndex) => Raise(TalkStarted, frameIndex);

        internal void RaiseTalkEnded(long frameIndex) => Raise(TalkEnded, frameIndex);

        private void Raise(TalkHandler? handlers, long frameIndex)
        {
            try
            {
                handlers?.Invoke(frameIndex);
            }
            catch (Exception failure)
            {
                ReportHandler(failure);
            }
        }

        private void Raise(DeviceHandler? handlers)
        {
            try
            {
                handlers?.Invoke(this);
            }
            catch (Exception failure)
            {
                ReportHandler(failure);
            }
        }

        private void ReportHandler(Exception failure) => ReportFailure("an event handler", failure);

        private void WriteStore()
        {
            Status.Store = StoreState.Writing;
            Loop.Requests.WriteStore = true;
            Loop.Ask();
        }

        private void Add(ILink link, LinkProfile profile, OutputMode mode)
        {
            LinkRouter links = Loop.Links ?? new LinkRouter(this);
            links.Add(link ?? throw new ArgumentNullException(nameof(link)), profile, mode);
            Loop.Links = links;
        }
    }
}
