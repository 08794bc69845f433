using System;

namespace NanoPitch
{
    /// <summary>One line of a link's input, as words.</summary>
    internal sealed class CommandLine
    {
        /// <summary>Without the spaces. The longest command has half as many.</summary>
        public const int MostBytes = 40;

        /// <summary>What <see cref="Thousandths"/> gives for any other word, and no setting allows.</summary>
        public const int NotANumber = -2_000_000_001;

        private const int MostWords = 3;
        private const int SmallLetterBit = 0x20;

        /// <summary>Before the last digit. It keeps thousandths within an int.</summary>
        private const int LargestDigits = 199_999;

        /// <summary>It counts on past the words that are kept.</summary>
        public int WordCount;

        public int Length;
        public bool IsOverlong;

        private readonly int[] _thousandthsPerDigit = { 1000, 100, 10, 1 };
        private readonly byte[] _text = new byte[MostBytes];

        // Word n lies from _starts[n] to _starts[n + 1].
        private readonly int[] _starts = new int[MostWords + 1];
        private int _wordStart;

        public void Clear()
        {
            WordCount = Length = _wordStart = 0;
            IsOverlong = false;
        }

        /// <summary>Adds letters, which may be none, to the word.</summary>
        public void Add(byte[] letters, int offset, int count, bool endsWord)
        {
            if (count > MostBytes - Length)
            {
                IsOverlong = true;
                count = MostBytes - Length;
            }

            if (count > 0)
            {
                Array.Copy(letters, offset, _text, Length, count);
                Length += count;
            }

            if (endsWord && Length > _wordStart)
            {
                _wordStart = Length;
                if (++WordCount <= MostWords)
                {
                    _starts[WordCount] = Length;
                }
            }
        }

        public int LengthOf(int word) => _starts[word + 1] - _starts[word];

        /// <summary>Whether a word is this text of small letters and hyphens, in any case.</summary>
        public bool Is(int word, byte[] text)
        {
            int at = text.Length;
            if (LengthOf(word) != at)
            {
                return false;
            }

            byte[] line = _text;
            int start = _starts[word];
            while (--at >= 0 && (line[start + at] | SmallLetterBit) == text[at])
            {
            }

            return at < 0;
        }

        /// <summary>Reads a decimal number of at most three places, such as 80, .5 or -31.25.</summary>
        public int Thousandths(int word)
        {
            byte[] text = _text;
            int start = _starts[word];
            int end = _starts[word + 1];
            bool isNegative = text[start] == '-';
            if (isNegative)
            {
                start++;
            }

            int digits = 0;
            int pointAt = end;
            for (int at = start; at < end; at++)
            {
                int digit = text[at] - '0';
                if ((uint)digit <= 9 && digits <= LargestDigits)
                {
                    digits = (digits * 10) + digit;
                }
                else if (digit == '.' - '0' && pointAt == end)
                {
                    pointAt = at;
                }
                else
                {
                    return NotANumber;
                }
            }

            int decimals = pointAt == end ? 0 : end - pointAt - 1;
            if (decimals > 3 || pointAt - start + decimals == 0 || (isNegative && digits == 0))
            {
                return NotANumber;
            }

            return (isNegative ? -digits : digits) * _thousandthsPerDigit[decimals];
        }
    }
}
