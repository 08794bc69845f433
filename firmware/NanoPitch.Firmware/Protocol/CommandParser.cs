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
        private const long ShortestFullWord = -(1L << 50); // 11 letters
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
            if (next <= ' ' && next is ' ' or '\t' or '\n' or '\r')
            {
                return Separate(endsLine: next is '\n' or '\r');
            }

            _inToken = true;
            long token = _token;
            int digit = next - '0';
            if ((uint)digit > 9)
            {
                _token = ExtendWithOther(token, next);
                return false;
            }

            _hasDigit = true;
            int worth = _digitWorth;
            if (worth == WholePart)
            {
                token *= 10;
            }
            else
            {
                _digitWorth = worth / 10;
            }

            token += digit * worth;
            _token = _token < 0 || worth == 0 || token > LargestNumber ? Malformed : token;
            return false;
        }

        private long ExtendWithOther(long token, int next)
        {
            if ((next | 0x20) is >= 'a' and <= 'z')
            {
                return _hasDigit || _digitWorth != WholePart || token <= ShortestFullWord
                    ? Malformed
                    : (token << 5) - (next & 0x1F);
            }

            if (next != '.' || token < 0 || _digitWorth != WholePart)
            {
                return Malformed;
            }

            _digitWorth /= 10;
            return token;
        }

        private bool Separate(bool endsLine)
        {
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
