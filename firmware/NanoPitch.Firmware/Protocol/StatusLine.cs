using System;

namespace NanoPitch
{
    /// <summary>
    /// Spells out a status packet for text mode, a few characters at a time: all at once is too much for a hop.
    /// </summary>
    internal sealed class StatusLine
    {
        private const int LongestBytes = 160;
        private const int LongestNumberBytes = 10;
        private const int DigitsPerStep = 3;

        private readonly Field[] _fields =
        {
            new("# frame=", StatusLayout.NextFrame, uint.MaxValue, 0),
            new(" overruns=", StatusLayout.Overruns, uint.MaxValue, 0),
            new(" lost_ms=", StatusLayout.LostMilliseconds, uint.MaxValue, 0),
            new(" dropped=", StatusLayout.DroppedFrames, uint.MaxValue, 0),
            new(" fmin=", StatusLayout.MinHz, ushort.MaxValue, 0),
            new(" fmax=", StatusLayout.MaxHz, ushort.MaxValue, 0),
            new(" threshold=", StatusLayout.ThresholdThousandths, ushort.MaxValue, DigitsPerStep),
            new(" method=", StatusLayout.Method, byte.MaxValue, 0),
            new(" signal=", StatusLayout.HasSignal, byte.MaxValue, 0),
            new(" slot=", StatusLayout.Slot, byte.MaxValue, 0),
        };

        // A number is spelt from its last digit: _number holds those from _numberStart on, and _rest the others.
        private readonly byte[] _number = new byte[LongestNumberBytes];
        private int _numberStart = LongestNumberBytes;
        private long _rest;
        private int _nextField;
        private int _length;

        public byte[] Bytes { get; } = new byte[LongestBytes];

        public void Begin()
        {
            _nextField = 0;
            _length = 0;
            _numberStart = LongestNumberBytes;
        }

        /// <summary>Takes a step. Returns the line's length once it is whole, and 0 until then.</summary>
        public int Continue(byte[] statusPacket)
        {
            if (_nextField == _fields.Length)
            {
                Bytes[_length] = (byte)'\r';
                Bytes[_length + 1] = (byte)'\n';
                return _length + 2;
            }

            Field field = _fields[_nextField];
            byte[] number = _number;
            int start = _numberStart;
            long rest =
                start == LongestNumberBytes ? BitConverter.ToUInt32(statusPacket, field.At) & field.Mask : _rest;
            int stop = start - DigitsPerStep;
            do
            {
                number[--start] = (byte)('0' + (rest % 10));
                rest /= 10;
            }
            while (start > stop && (rest != 0 || start > field.FractionAt));

            if (start == field.FractionAt)
            {
                number[--start] = (byte)'.';
            }
            else if (rest == 0)
            {
                Append(field.Label, 0, field.Label.Length);
                Append(number, start, LongestNumberBytes - start);
                start = LongestNumberBytes;
                _nextField++;
            }

            _numberStart = start;
            _rest = rest;
            return 0;
        }

        private void Append(byte[] text, int offset, int count)
        {
            Array.Copy(text, offset, Bytes, _length, count);
            _length += count;
        }

        private sealed class Field
        {
            public readonly byte[] Label;
            public readonly int At;
            public readonly uint Mask;

            /// <summary>Where the digits after the decimal point begin among the number's.</summary>
            public readonly int FractionAt;

            public Field(string label, int at, uint mask, int decimals)
            {
                Label = Ascii.Bytes(label);
                At = at;
                Mask = mask;
                FractionAt = LongestNumberBytes - decimals;
            }
        }
    }
}
