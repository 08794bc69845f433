namespace NanoPitch
{
    /// <summary>
    /// What has been asked of the main loop, from any thread. The asker sets its field and then <see cref="Any"/>; the
    /// loop clears them in the opposite order, and before it acts, so that no lock is needed.
    /// </summary>
    internal sealed class Requests
    {
        public bool Any;
        public bool ApplySettings;
        public bool ForgetTalker;
        public bool MeasureTalker;
        public bool WriteStore;

        // These stay as they were set.
        public bool Pause;
        public bool Stop;
    }
}
