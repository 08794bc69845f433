using System;

namespace NanoPitch
{
    /// <summary>Gathers one link's bytes into lines, a few at a time, so that a flood cannot hold up capture.</summary>
    internal sealed class CommandReader
    {
        /// <summary>What a serial port's driver keeps. It drops the bytes that come after those.</summary>
        private const int DriverBytes = 256;

        // A read takes at most about 800 IL instructions. The end of a word costs what seven letters do.
        private const int BytesPerRead = 60;
        private const int BytesPerWordEnd = 7;

        public readonly CommandLine Line = new();

        /// <summary>Whether <see cref="Line"/> is whole.</summary>
        public bool HasLine;

        /// <summary>
        /// Whether the line follows an overlong one that filled the driver's buffer. That one's ending was probably
        /// dropped, so it was ended there; but if not, this is only more of it.
        /// </summary>
        public bool MayBeRemainder;

        private readonly ILink _link;
        private readonly byte[] _received = new byte[DriverBytes];
        private int _count;
        private int _next;
        private bool _wasCut;

        public CommandReader(ILink link) => _link = link;

        /// <summary>Reads on towards the end of a line, and returns whether there was anything to read.</summary>
        public bool Read()
        {
            if (_next == _count && !Receive())
            {
                return false;
            }

            byte[] received = _received;
            int at = _next;
            for (int end = at + BytesPerRead; !HasLine && at < end && at < _count; end -= BytesPerWordEnd)
            {
                int start = at;
                int last = (end < _count ? end : _count) - 1;
                while (received[at] > ' ' && at < last)
                {
                    at++;
                }

                int ending = received[at++];
                bool endsLine = ending is '\r' or '\n';
                bool endsWord = endsLine || ending is ' ' or '\t';
                Line.Add(received, start, at - start - (endsWord ? 1 : 0), endsWord);
                if (endsLine)
                {
                    HasLine = Line.WordCount > 0;
                    MayBeRemainder &= HasLine;
                }
            }

            if (at == DriverBytes && Line.IsOverlong && !HasLine)
            {
                HasLine = _wasCut = true;
            }

            // Taking the LF of a CR LF now saves a turn.
            _next = HasLine && at < _count && received[at] == '\n' ? at + 1 : at;
            return true;
        }

        public void NextLine()
        {
            Line.Clear();
            MayBeRemainder = _wasCut;
            HasLine = _wasCut = false;
        }

        private bool Receive()
        {
            _next = 0;
            try
            {
                _count = _link.Receive(_received);
            }
            catch (Exception)
            {
                // A broken link must not stop capture, nor the other links.
                _count = 0;
            }

            if (_count != 0)
            {
                return true;
            }

            MayBeRemainder = false;
            return false;
        }
    }
}
