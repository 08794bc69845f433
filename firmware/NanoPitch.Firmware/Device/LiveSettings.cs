using System;

namespace NanoPitch
{
    /// <summary>
    /// The settings of a device that can change while it runs, from any thread; <see cref="PitchSettings"/> says what
    /// each means. A value that is not allowed throws an <see cref="ArgumentException"/>, and changes nothing.
    /// </summary>
    public sealed class LiveSettings
    {
        internal readonly Setting[] Table = PitchSettings.Table();
        internal readonly PitchSettings Current;

        /// <summary>Each value as the wire and the store have it.</summary>
        internal readonly int[] Steps;

        /// <summary>Counts the changes to <see cref="Steps"/>.</summary>
        internal int Changes;

        private readonly PitchSettings _defaults;
        private readonly Effect _changed;

        internal LiveSettings(PitchSettings settings, Effect changed)
        {
            Current = settings.Copy();
            _defaults = settings.Copy();
            _changed = changed;
            Steps = new int[Table.Length];
            for (int key = 0; key < Table.Length; key++)
            {
                Steps[key] = Table[key].ToSteps(Table[key].Read(settings));
            }
        }

        /// <inheritdoc cref="PitchSettings.MinHz"/>
        public int MinHz => Current.MinHz;

        /// <inheritdoc cref="PitchSettings.MaxHz"/>
        public int MaxHz => Current.MaxHz;

        /// <inheritdoc cref="PitchSettings.Threshold"/>
        public float Threshold
        {
            get => Current.Threshold;
            set => Set(SettingKey.Threshold, value);
        }

        /// <inheritdoc cref="PitchSettings.Hysteresis"/>
        public float Hysteresis
        {
            get => Current.Hysteresis;
            set => Set(SettingKey.Hysteresis, value);
        }

        /// <inheritdoc cref="PitchSettings.NearTalker"/>
        public bool NearTalker
        {
            get => Current.NearTalker;
            set => Set(SettingKey.NearTalker, value ? 1 : 0);
        }

        /// <inheritdoc cref="PitchSettings.TalkerLevelDb"/>
        public float TalkerLevelDb
        {
            get => Current.TalkerLevelDb;
            set => Set(SettingKey.TalkerLevelDb, value);
        }

        /// <inheritdoc cref="PitchSettings.SpeakerTailMilliseconds"/>
        public int SpeakerTailMilliseconds
        {
            get => Current.SpeakerTailMilliseconds;
            set => Set(SettingKey.SpeakerTailMilliseconds, value);
        }

        /// <inheritdoc cref="PitchSettings.SpeechThreshold"/>
        public float SpeechThreshold
        {
            get => Current.SpeechThreshold;
            set => Set(SettingKey.SpeechThreshold, value);
        }

        /// <inheritdoc cref="PitchSettings.SpeechReleaseThreshold"/>
        public float SpeechReleaseThreshold
        {
            get => Current.SpeechReleaseThreshold;
            set => Set(SettingKey.SpeechReleaseThreshold, value);
        }

        /// <inheritdoc cref="PitchSettings.SpeechHangMilliseconds"/>
        public int SpeechHangMilliseconds
        {
            get => Current.SpeechHangMilliseconds;
            set => Set(SettingKey.SpeechHangMilliseconds, value);
        }

        /// <inheritdoc cref="PitchSettings.SpeechNetwork"/>
        public bool SpeechNetwork
        {
            get => Current.SpeechNetwork;
            set => Set(SettingKey.SpeechNetwork, value ? 1 : 0);
        }

        /// <summary>Sets the pitch range, 50 ≤ min &lt; max ≤ 500, for audio that has yet to be analysed.</summary>
        public void SetRange(int minHz, int maxHz)
        {
            if (!TrySetRange(minHz, maxHz))
            {
                throw NativeStatus.Failure(NativeStatus.BadRange);
            }
        }

        /// <summary>As <see cref="SetRange"/>, but a refusal allocates no exception.</summary>
        internal bool TrySetRange(int minHz, int maxHz)
        {
            if (!IsRange(minHz, maxHz))
            {
                return false;
            }

            Announce(Put((int)SettingKey.MinHz, minHz) | Put((int)SettingKey.MaxHz, maxHz));
            return true;
        }

        /// <summary>As a property's setter, but a refusal allocates no exception.</summary>
        internal bool TrySet(SettingKey key, float value)
        {
            if (!Table[(int)key].Allows(value))
            {
                return false;
            }

            Announce(Put((int)key, value));
            return true;
        }

        /// <summary>Takes the steps of the first so many settings, all or none.</summary>
        internal bool TryLoad(int[] steps)
        {
            int count = steps.Length < Table.Length ? steps.Length : Table.Length;
            bool areAllowed =
                count > (int)SettingKey.MaxHz && IsRange(steps[(int)SettingKey.MinHz], steps[(int)SettingKey.MaxHz]);
            for (int key = 0; key < count; key++)
            {
                areAllowed &= Table[key].Allows(Table[key].FromSteps(steps[key]));
            }

            bool hasChanged = false;
            for (int key = 0; areAllowed && key < count; key++)
            {
                hasChanged |= Put(key, Table[key].FromSteps(steps[key]));
            }

            Announce(hasChanged);
            return areAllowed;
        }

        internal void RestoreDefaults()
        {
            bool hasChanged = false;
            for (int key = 0; key < Table.Length; key++)
            {
                hasChanged |= Put(key, Table[key].Read(_defaults));
            }

            Announce(hasChanged);
        }

        private bool IsRange(int minHz, int maxHz) =>
            minHz >= Table[(int)SettingKey.MinHz].Lowest && minHz < maxHz
            && maxHz <= Table[(int)SettingKey.MaxHz].Highest;

        private void Set(SettingKey key, float value)
        {
            Table[(int)key].Check(value);
            Announce(Put((int)key, value));
        }

        private bool Put(int key, float value)
        {
            Setting setting = Table[key];
            if (setting.Read(Current) == value)
            {
                return false;
            }

            setting.Write(Current, value);
            Steps[key] = setting.ToSteps(value);
            Changes++;
            return true;
        }

        private void Announce(bool hasChanged)
        {
            if (hasChanged)
            {
                _changed();
            }
        }
    }
}
