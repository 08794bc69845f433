using System;

namespace NanoPitch
{
    /// <summary>Makes a device's status into a line for text mode.</summary>
    internal sealed class StatusLine
    {
        public const int MostBytes = 440;

        private const int MostSettingsBytes = 200;
        private const long Low32Bits = uint.MaxValue;

        private readonly PitchDevice _device;
        private readonly Field _frame = new("# frame=");
        private readonly Field _overruns = new(" overruns=");
        private readonly Field _lost = new(" lost_ms=");
        private readonly Field _dropped = new(" dropped=");
        private readonly Field _load = new(" load=");
        private readonly Field[] _settings;

        // The settings as text: those that come before the middle, and then the further ones.
        private readonly byte[] _settingsText = new byte[MostSettingsBytes];
        private int _furtherAt;
        private int _settingsEnd;
        private int _changesSpelt = -1;

        // The fields that never change or have one digit, and where each such digit lies.
        private readonly byte[] _middle;
        private readonly int _signalAt;
        private readonly int _slotAt;
        private readonly int _pausedAt;
        private readonly int _speakerAt;
        private readonly int _measuringAt;
        private readonly int _storeAt;

        public StatusLine(PitchDevice device)
        {
            _device = device;
            DeviceStatus status = device.Status;
            string id = ((int)(status.BoardId >> 24)).ToString("X6") + ((int)status.BoardId & 0xFFFFFF).ToString("X6");
            string middle = " method=" + ((int)status.Method).ToString() + " signal=0 slot=0 version=" + status.Version
                + " id=" + id + " options=" + ((int)status.Options).ToString()
                + " voicing=" + ((int)status.Voicing).ToString() + " paused=0 speaker=0 measuring=0 store=0";
            _middle = Ascii.Bytes(middle);
            _signalAt = After(middle, "signal=");
            _slotAt = After(middle, "slot=");
            _pausedAt = After(middle, "paused=");
            _speakerAt = After(middle, "speaker=");
            _measuringAt = After(middle, "measuring=");
            _storeAt = After(middle, "store=");
            Setting[] table = device.Settings.Table;
            _settings = new Field[table.Length];
            for (int key = 0; key < table.Length; key++)
            {
                _settings[key] = new Field(" " + table[key].Name + "=", table[key].Decimals);
            }

            // So that the first status after a change of mode costs no more than any other.
            Prepare();
            Encode(new byte[MostBytes], 0, 0);
        }

        /// <summary>
        /// Spells the settings if they have changed, and returns whether they had. That is half the work of a line.
        /// </summary>
        public bool Prepare()
        {
            int changes = _device.Settings.Changes;
            if (changes == _changesSpelt)
            {
                return false;
            }

            _changesSpelt = changes;
            _furtherAt = WriteSettings(0, 0, StatusLayout.FirstFurtherKey);
            _settingsEnd = WriteSettings(_furtherAt, StatusLayout.FirstFurtherKey, _settings.Length);
            return true;
        }

        /// <summary>Writes it, with the prepared settings and the fields of one link, and returns the length.</summary>
        public int Encode(byte[] line, int nextFrame, int droppedFrames)
        {
            DeviceStatus status = _device.Status;
            int at = _frame.Write(line, 0, nextFrame & Low32Bits);
            at = _overruns.Write(line, at, status.Overruns & Low32Bits);
            at = _lost.Write(line, at, status.LostMilliseconds & Low32Bits);
            at = _dropped.Write(line, at, droppedFrames & Low32Bits);
            Array.Copy(_settingsText, 0, line, at, _furtherAt);
            at += _furtherAt;
            Array.Copy(_middle, 0, line, at, _middle.Length);
            line[at + _signalAt] = (byte)(status.HasSignal ? '1' : '0');
            line[at + _slotAt] = (byte)('0' + status.Slot);
            line[at + _pausedAt] = (byte)(status.IsPaused ? '1' : '0');
            line[at + _speakerAt] = (byte)(_device.SpeakerActive ? '1' : '0');
            line[at + _measuringAt] = (byte)(status.IsMeasuringTalker ? '1' : '0');
            line[at + _storeAt] = (byte)('0' + (int)status.Store);
            at = _load.Write(line, at + _middle.Length, status.LoadPercent);
            Array.Copy(_settingsText, _furtherAt, line, at, _settingsEnd - _furtherAt);
            return Ascii.EndLine(line, at + _settingsEnd - _furtherAt);
        }

        private static int After(string text, string label) => text.IndexOf(label) + label.Length;

        private int WriteSettings(int at, int fromKey, int toKey)
        {
            int[] steps = _device.Settings.Steps;
            for (int key = fromKey; key < toKey; key++)
            {
                at = _settings[key].Write(_settingsText, at, steps[key]);
            }

            return at;
        }

        /// <summary>A label and a number, spelt again only when it changes: all at once would overrun a turn.</summary>
        private sealed class Field
        {
            private const int LongestNumberBytes = 12;

            private readonly byte[] _label;
            private readonly int _decimals;

            // The text ends where the array does.
            private readonly byte[] _text;
            private int _start;
            private int _length;
            private long _steps = long.MinValue;

            public Field(string label, int decimals = 0)
            {
                _label = Ascii.Bytes(label);
                _decimals = decimals;
                _text = new byte[label.Length + LongestNumberBytes];
            }

            /// <summary>Takes a count of the last decimal, and returns where the field ends.</summary>
            public int Write(byte[] line, int at, long steps)
            {
                if (steps != _steps)
                {
                    Spell(steps);
                }

                Array.Copy(_text, _start, line, at, _length);
                return at + _length;
            }

            private void Spell(long steps)
            {
                byte[] text = _text;
                int at = text.Length;
                int pointAt = at - _decimals;
                long rest = steps < 0 ? -steps : steps;
                for (; at > pointAt; rest /= 10)
                {
                    text[--at] = (byte)('0' + (rest % 10));
                }

                if (_decimals > 0)
                {
                    text[--at] = (byte)'.';
                }

                do
                {
                    text[--at] = (byte)('0' + (rest % 10));
                }
                while ((rest /= 10) != 0);

                if (steps < 0)
                {
                    text[--at] = (byte)'-';
                }

                _steps = steps;
                _start = at - _label.Length;
                _length = text.Length - _start;
                Array.Copy(_label, 0, text, _start, _label.Length);
            }
        }
    }
}
