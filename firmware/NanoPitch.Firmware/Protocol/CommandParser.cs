namespace NanoPitch
{
    /// <summary>
    /// Splits command lines into tokens as the bytes arrive, so no line is too long and no hop does much work. A token
    /// is one long: a word is negative, with 5 bits a letter; a number is its thousandths.
    /// </summary>
    internal sealed class CommandParser
    {
        /// <summary>A token that is neither a word nor a number, or is too long or too precise for one.</summary>
        public const long Malformed = long.MinValue;

        private const int MostTokens = 3;
        private const long LongestWord = -(1L << 55);
        private const long LargestNumber = 999_999;
        private const int WholePart = 1000;

        /// <summary>The tokens of the line just ended; only the first <see cref="TokenCount"/> count.</summary>
        public readonly long[] Tokens = new long[MostTokens];

        /// <summary>How many tokens the line just ended had; any excess counts as one.</summary>
        public int TokenCount;

        private int _tokensSoFar;
        private bool _inToken;
        private bool _hasDigit;
        private long _token;

        // What the next digit is worth in thousandths, or WholePart before the decimal point.
        private int _digitWorth = WholePart;

        /// <summary>The token of a word of at most 11 letters.</summary>
        public static long Word(string letters)
        {
            long token = 0;
            for (int i = 0; i < letters.Length; i++)
            {
                token = (token << 5) - (letters[i] & 0x1F);
            }

            return token;
        }

        /// <summary>Takes the next byte, and returns whether it ended a line that is not blank.</summary>
        public bool Push(int next)
        {
            bool endsLine = next is '\n' or '\r';
            if (!endsLine && next != ' ' && next != '\t')
            {
                _inToken = true;
                _token = _token == Malformed ? Malformed : Extend(_token, next);
                return false;
            }

            if (_inToken)
            {
                EndToken();
            }

            if (!endsLine || _tokensSoFar == 0)
            {
                return false;
            }

            TokenCount = _tokensSoFar;
            _tokensSoFar = 0;
            return true;
        }

        private long Extend(long token, int next)
        {
            if ((next | 0x20) is >= 'a' and <= 'z')
            {
                long longer = (token << 5) - (next & 0x1F);
                return _hasDigit || _digitWorth != WholePart || longer <= LongestWord ? Malformed : longer;
            }

            if (token < 0)
            {
                return Malformed;
            }

            if (next == '.' && _digitWorth == WholePart)
            {
                _digitWorth /= 10;
                return token;
            }

            if (next is < '0' or > '9' || _digitWorth == 0)
            {
                return Malformed;
            }

            _hasDigit = true;
            int worth = (next - '0') * _digitWorth;
            if (_digitWorth == WholePart)
            {
                token *= 10;
            }
            else
            {
                _digitWorth /= 10;
            }

            return token + worth > LargestNumber ? Malformed : token + worth;
        }

        private void EndToken()
        {
            if (_tokensSoFar < MostTokens)
            {
                Tokens[_tokensSoFar] = _token < 0 || _hasDigit ? _token : Malformed;
            }

            if (_tokensSoFar <= MostTokens)
            {
                _tokensSoFar++;
            }

            _inToken = false;
            _hasDigit = false;
            _token = 0;
            _digitWorth = WholePart;
        }
    }
}
