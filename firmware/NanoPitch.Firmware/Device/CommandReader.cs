using System;

namespace NanoPitch
{
    /// <summary>Reads one link's commands and carries them out. A bad command changes nothing.</summary>
    internal sealed class CommandReader
    {
        private const int BufferBytes = 32;

        /// <summary>Whether the last poll found anything.</summary>
        public bool IsReceiving;

        private readonly long _status = CommandParser.Word("status");
        private readonly long _range = CommandParser.Word("range");
        private readonly long _threshold = CommandParser.Word("threshold");
        private readonly long _mode = CommandParser.Word("mode");
        private readonly long _binary = CommandParser.Word("binary");
        private readonly long _text = CommandParser.Word("text");
        private readonly long _audio = CommandParser.Word("audio");

        private readonly CommandParser _parser = new();
        private readonly byte[] _received = new byte[BufferBytes];
        private readonly ILink _link;
        private readonly DeviceState _device;
        private readonly bool _carriesAudio;
        private int _receivedCount;
        private int _parsedCount;
        private bool _hasLine;

        public CommandReader(ILink link, DeviceState device, bool carriesAudio)
        {
            _link = link;
            _device = device;
            _carriesAudio = carriesAudio;
        }

        /// <summary>
        /// Does one thing, to leave the hop within its instruction budget: it fetches bytes, or parses two, or carries
        /// out the command that they ended and returns the reply that is due.
        /// </summary>
        public ReplyCode Poll(ref OutputMode mode)
        {
            if (_hasLine)
            {
                _hasLine = false;
                return Execute(_parser.Tokens, _parser.TokenCount - 1, ref mode);
            }

            if (_parsedCount == _receivedCount)
            {
                _parsedCount = 0;
                try
                {
                    _receivedCount = _link.Receive(_received);
                }
                catch (Exception)
                {
                    // A broken link must not stop capture, nor the other links.
                    _receivedCount = 0;
                }

                IsReceiving = _receivedCount != 0;
                return ReplyCode.None;
            }

            _hasLine = _parser.Push(_received[_parsedCount++])
                || (_parsedCount < _receivedCount && _parser.Push(_received[_parsedCount++]));
            return ReplyCode.None;
        }

        private ReplyCode Execute(long[] tokens, int arguments, ref OutputMode mode)
        {
            long command = tokens[0];
            if (command == _range)
            {
                return arguments == 2 ? SetRange(tokens[1], tokens[2]) : ReplyCode.BadRange;
            }

            if (command == _threshold)
            {
                return arguments == 1 ? SetThreshold(tokens[1]) : ReplyCode.BadThreshold;
            }

            if (command == _mode)
            {
                return arguments == 1 ? SetMode(tokens[1], ref mode) : ReplyCode.BadMode;
            }

            return command == _status && arguments == 0 ? ReplyCode.Ok : ReplyCode.UnknownCommand;
        }

        private ReplyCode SetRange(long minMillihertz, long maxMillihertz)
        {
            bool areWhole =
                (minMillihertz | maxMillihertz) >= 0 && minMillihertz % 1000 == 0 && maxMillihertz % 1000 == 0;
            return areWhole && _device.TrySetRange((int)minMillihertz / 1000, (int)maxMillihertz / 1000)
                ? ReplyCode.Ok
                : ReplyCode.BadRange;
        }

        private ReplyCode SetThreshold(long thousandths)
        {
            if (thousandths is < 0 or > 1000)
            {
                return ReplyCode.BadThreshold;
            }

            _device.SetThreshold((int)thousandths);
            return ReplyCode.Ok;
        }

        private ReplyCode SetMode(long word, ref OutputMode mode)
        {
            if (word != _binary && word != _text && word != _audio)
            {
                return ReplyCode.BadMode;
            }

            if (word == _audio && !_carriesAudio)
            {
                return ReplyCode.NoAudioHere;
            }

            mode = word == _binary ? OutputMode.Binary : word == _text ? OutputMode.Text : OutputMode.Audio;
            return ReplyCode.Ok;
        }
    }
}
