using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>
    /// Keeps the settings in a store, as docs/device.md lays the record out. Both places hold the same record, and
    /// the first good one counts. A save ends with the place that counts, so one is whole at every moment.
    /// </summary>
    internal sealed class StoredSettings
    {
        private const int Mark = 0x506E; // "nP"
        private const int FormatVersion = 1;
        private const int VersionAt = 2;
        private const int CountAt = 3;
        private const int ValuesAt = 4;
        private const int ValueBytes = 2;

        private readonly ISettingsStore _store;
        private readonly LiveSettings _settings;
        private readonly byte[] _full;
        private readonly byte[] _empty = CreateRecord(0);

        // The record that the next write is of, and the place that would count if the power went now.
        private byte[] _record;
        private int _goodPlace;

        public StoredSettings(ISettingsStore store, LiveSettings settings)
        {
            _store = store;
            _settings = settings;
            _record = _full = CreateRecord(settings.Steps.Length);
        }

        /// <summary>Gives the device the stored settings, if there are any.</summary>
        /// <exception cref="Exception">A place holds something, but neither a good record.</exception>
        public StoreState Load()
        {
            Exception? damage = null;
            for (int place = 0; place < 2; place++)
            {
                try
                {
                    byte[]? record = _store.Read(place);
                    if (record != null && !IsErased(record))
                    {
                        StoreState state = Take(record);
                        _goodPlace = place;
                        return state;
                    }
                }
                catch (Exception failure)
                {
                    damage ??= failure;
                }
            }

            return damage == null ? StoreState.Empty : throw damage;
        }

        /// <summary>Makes the next write one of the settings as they are now.</summary>
        public void NoteSettings()
        {
            int[] steps = _settings.Steps;
            for (int key = 0; key < steps.Length; key++)
            {
                Packet.Put16(_full, ValuesAt + (key * ValueBytes), steps[key]);
            }

            _record = _full;
        }

        /// <summary>Makes the next write one of no settings.</summary>
        public void NoteNone() => _record = _empty;

        public StoreState Write()
        {
            byte[] record = _record;
            int end = record.Length - Packet.CrcBytes;
            Packet.Put16(record, end, Core.Crc16(record, 0, end));
            int last = _goodPlace;
            _store.Write(1 - last, record);
            _goodPlace = 1 - last;
            _store.Write(last, record);
            _goodPlace = 0;
            return record == _full ? StoreState.Saved : StoreState.Empty;
        }

        private static byte[] CreateRecord(int count)
        {
            var record = new byte[ValuesAt + (count * ValueBytes) + Packet.CrcBytes];
            Packet.Put16(record, 0, Mark);
            record[VersionAt] = FormatVersion;
            record[CountAt] = (byte)count;
            return record;
        }

        private static int Get16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

        /// <summary>Whether it is as erased flash or fresh memory is.</summary>
        private static bool IsErased(byte[] bytes)
        {
            int same = 0;
            while (same < bytes.Length && bytes[same] == bytes[0])
            {
                same++;
            }

            return bytes.Length > 0 && same == bytes.Length && bytes[0] is 0x00 or 0xFF;
        }

        private StoreState Take(byte[] record)
        {
            int end = record.Length < ValuesAt ? ValuesAt : ValuesAt + (record[CountAt] * ValueBytes);
            if (record.Length < end + Packet.CrcBytes || Get16(record, 0) != Mark
                || Get16(record, end) != Core.Crc16(record, 0, end))
            {
                throw new InvalidOperationException("They are damaged, so the program's own are used.");
            }

            var steps = new int[record[CountAt]];
            for (int key = 0; key < steps.Length; key++)
            {
                steps[key] = (short)Get16(record, ValuesAt + (key * ValueBytes));
            }

            if (record[VersionAt] != FormatVersion || (steps.Length > 0 && !_settings.TryLoad(steps)))
            {
                throw new InvalidOperationException("They are from a later version, so the program's own are used.");
            }

            return steps.Length > 0 ? StoreState.Saved : StoreState.Empty;
        }
    }
}
