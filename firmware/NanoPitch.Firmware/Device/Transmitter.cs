namespace NanoPitch
{
    /// <summary>Paces one message at a time onto a link, so that sending never holds up capture.</summary>
    internal sealed class Transmitter
    {
        /// <summary>
        /// How long a link that refused is left alone: each try at a blocked UART costs its time-out.
        /// </summary>
        private const int RestHops = 10;

        /// <summary>A burst of this many hops' bytes lets a reply, a status and a frame follow each other.</summary>
        private const int BurstHops = 5;

        // Fields, because they are read on every hop.
        public bool IsBusy;
        public bool IsResting;
        public int DroppedFrames;

        private readonly ILink _link;
        private readonly int _bytesPerHop;
        private readonly int _portionBytes;
        private readonly int _mostCreditBytes;
        private readonly bool _isCostly;
        private int _creditBytes;
        private int _restHopsLeft;
        private byte[]? _message;
        private int _sentBytes;
        private int _messageBytes;
        private int _messageFrames;

        public Transmitter(ILink link, LinkProfile profile)
        {
            _link = link;
            _bytesPerHop = profile.BytesPerHop;
            _portionBytes = profile.PortionBytes;
            _isCostly = profile.IsCostly;
            _creditBytes = _mostCreditBytes = BurstHops * _bytesPerHop;
        }

        /// <summary>Lets one hop pass.</summary>
        public void Tick()
        {
            int credit = _creditBytes + _bytesPerHop;
            _creditBytes = credit < _mostCreditBytes ? credit : _mostCreditBytes;
            if (IsResting)
            {
                IsBusy = IsResting = --_restHopsLeft > 0;
            }
            else if (IsBusy)
            {
                SendPortions();
            }
        }

        /// <summary>Starts a message. Call it only when not busy, and leave the bytes alone while busy.</summary>
        /// <param name="message">The bytes to send.</param>
        /// <param name="count">How many of them.</param>
        /// <param name="frames">How many frames to count as dropped if the link refuses.</param>
        public void Send(byte[] message, int count, int frames)
        {
            _messageFrames = frames;
            if (count <= _portionBytes && _creditBytes > 0)
            {
                TrySendPortion(message, 0, count);
                return;
            }

            _message = message;
            _sentBytes = 0;
            _messageBytes = count;
            IsBusy = true;

            // Making a long message was work enough for this hop.
            if (!_isCostly)
            {
                SendPortions();
            }
        }

        private void SendPortions()
        {
            while (IsBusy && _creditBytes > 0)
            {
                int left = _messageBytes - _sentBytes;
                int count = left < _portionBytes ? left : _portionBytes;
                if (!TrySendPortion(_message!, _sentBytes, count))
                {
                    return;
                }

                _sentBytes += count;
                IsBusy = count < left;
            }
        }

        private bool TrySendPortion(byte[] message, int offset, int count)
        {
            if (_link.TrySend(message, offset, count))
            {
                _creditBytes = _isCostly ? 0 : _creditBytes - count;
                return true;
            }

            DroppedFrames += _messageFrames;
            _restHopsLeft = RestHops;
            IsBusy = IsResting = true;
            return false;
        }
    }
}
