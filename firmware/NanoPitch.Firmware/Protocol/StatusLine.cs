using System;

namespace NanoPitch
{
    /// <summary>
    /// Spells out a status packet for text mode, a field at a time: all at once is too much for a hop.
    /// </summary>
    internal sealed class StatusLine
    {
        private const int LongestBytes = 160;

        private readonly Field[] _fields =
        {
            new("# frame=", StatusLayout.NextFrame, 4, 0),
            new(" overruns=", StatusLayout.Overruns, 4, 0),
            new(" lost_ms=", StatusLayout.LostMilliseconds, 4, 0),
            new(" dropped=", StatusLayout.DroppedFrames, 4, 0),
            new(" fmin=", StatusLayout.MinHz, 2, 0),
            new(" fmax=", StatusLayout.MaxHz, 2, 0),
            new(" threshold=", StatusLayout.ThresholdThousandths, 2, 3),
            new(" method=", StatusLayout.Method, 1, 0),
            new(" signal=", StatusLayout.HasSignal, 1, 0),
            new(" slot=", StatusLayout.Slot, 1, 0),
        };

        private readonly byte[] _number = new byte[10];
        private int _nextField;
        private int _length;

        public byte[] Bytes { get; } = new byte[LongestBytes];

        public void Begin()
        {
            _nextField = 0;
            _length = 0;
        }

        /// <summary>Adds the next field. Returns the line's length once it is whole, and 0 until then.</summary>
        public int Continue(byte[] statusPacket)
        {
            Field field = _fields[_nextField++];
            byte[] line = Bytes;
            Array.Copy(field.Label, 0, line, _length, field.Label.Length);
            _length += field.Label.Length;

            long value = 0;
            for (int at = field.At + field.Width - 1; at >= field.At; at--)
            {
                value = (value << 8) | statusPacket[at];
            }

            byte[] number = _number;
            int start = number.Length;
            int point = field.Decimals > 0 ? start - field.Decimals : -1;
            do
            {
                number[--start] = (byte)('0' + (value % 10));
                value /= 10;
                if (start == point)
                {
                    number[--start] = (byte)'.';
                }
            }
            while (value > 0 || (point > 0 && start >= point - 1));

            Array.Copy(number, start, line, _length, number.Length - start);
            _length += number.Length - start;
            if (_nextField < _fields.Length)
            {
                return 0;
            }

            line[_length] = (byte)'\r';
            line[_length + 1] = (byte)'\n';
            return _length + 2;
        }

        private sealed class Field
        {
            public readonly byte[] Label;
            public readonly int At;
            public readonly int Width;
            public readonly int Decimals;

            public Field(string label, int at, int width, int decimals)
            {
                Label = Ascii.Bytes(label);
                At = at;
                Width = width;
                Decimals = decimals;
            }
        }
    }
}
