using System;

namespace NanoPitch
{
    /// <summary>Makes a device's status into a line for text mode.</summary>
    internal sealed class StatusLine
    {
        public const int MostBytes = 400;

        private const long Low32Bits = uint.MaxValue;

        private readonly PitchDevice _device;
        private readonly Field _frame = new("# frame=");
        private readonly Field _overruns = new(" overruns=");
        private readonly Field _lost = new(" lost_ms=");
        private readonly Field _dropped = new(" dropped=");
        private readonly Field _signal;
        private readonly Field _slot = new(" slot=");
        private readonly Field _paused;
        private readonly Field _speaker = new(" speaker=");
        private readonly Field _measuring = new(" measuring=");
        private readonly Field _store = new(" store=");
        private readonly Field _load = new(" load=");
        private readonly Field[] _settings;

        public StatusLine(PitchDevice device)
        {
            // What never changes is part of the next field's label.
            _device = device;
            DeviceStatus status = device.Status;
            string id = ((int)(status.BoardId >> 24)).ToString("X6") + ((int)status.BoardId & 0xFFFFFF).ToString("X6");
            _signal = new Field(" method=" + ((int)status.Method).ToString() + " signal=");
            _paused = new Field(" version=" + status.Version + " id=" + id + " options="
                + ((int)status.Options).ToString() + " voicing=" + ((int)status.Voicing).ToString() + " paused=");
            Setting[] table = device.Settings.Table;
            _settings = new Field[table.Length];
            for (int key = 0; key < table.Length; key++)
            {
                _settings[key] = new Field(" " + table[key].Name + "=", table[key].Decimals);
            }

            // So that the first status after a change of mode costs no more than any other.
            Encode(new byte[MostBytes], 0, 0);
        }

        /// <summary>Writes it, with the fields of one link, and returns the length.</summary>
        public int Encode(byte[] line, int nextFrame, int droppedFrames)
        {
            DeviceStatus status = _device.Status;
            int at = _frame.Write(line, 0, nextFrame & Low32Bits);
            at = _overruns.Write(line, at, status.Overruns & Low32Bits);
            at = _lost.Write(line, at, status.LostMilliseconds & Low32Bits);
            at = _dropped.Write(line, at, droppedFrames & Low32Bits);
            at = WriteSettings(line, at, 0, StatusLayout.FirstFurtherKey);
            at = _signal.Write(line, at, status.HasSignal ? 1 : 0);
            at = _slot.Write(line, at, status.Slot);
            at = _paused.Write(line, at, status.IsPaused ? 1 : 0);
            at = _speaker.Write(line, at, _device.SpeakerActive ? 1 : 0);
            at = _measuring.Write(line, at, status.IsMeasuringTalker ? 1 : 0);
            at = _store.Write(line, at, (int)status.Store);
            at = _load.Write(line, at, status.LoadPercent);
            return Ascii.EndLine(line, WriteSettings(line, at, StatusLayout.FirstFurtherKey, _settings.Length));
        }

        private int WriteSettings(byte[] line, int at, int fromKey, int toKey)
        {
            int[] steps = _device.Settings.Steps;
            for (int key = fromKey; key < toKey; key++)
            {
                at = _settings[key].Write(line, at, steps[key]);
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
                int unitsAt = _decimals == 0 ? at - 1 : pointAt - 2;
                long rest = steps < 0 ? -steps : steps;
                do
                {
                    text[--at] = (byte)('0' + (rest % 10));
                    if (at == pointAt)
                    {
                        text[--at] = (byte)'.';
                    }
                }
                while ((rest /= 10) != 0 || at > unitsAt);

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
