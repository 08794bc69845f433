namespace NanoPitch
{
    /// <summary>
    /// Paces one message at a time onto a link, so that sending never holds up capture. There is no queue: what finds
    /// the transmitter busy is dropped, and what does go out is fresh.
    /// </summary>
    internal sealed class Transmitter
    {
        /// <summary>How long a link that refused is left alone: each try at a blocked UART costs its time-out.</summary>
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
            _creditBytes = BurstHops * _bytesPerHop;
        }

        /// <summary>Lets one hop pass.</summary>
        public void Tick()
        {
            int credit = _creditBytes + _bytesPerHop;
            _creditBytes = credit < BurstHops * _bytesPerHop ? credit : BurstHops * _bytesPerHop;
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
            _message = message;
            _sentBytes = 0;
            _messageBytes = count;
            _messageFrames = frames;
            IsBusy = true;
            SendPortions();
        }

        private void SendPortions()
        {
            while (_creditBytes > 0)
            {
                int left = _messageBytes - _sentBytes;
                int count = left < _portionBytes ? left : _portionBytes;
                if (!_link.TrySend(_message!, _sentBytes, count))
                {
                    DroppedFrames += _messageFrames;
                    _restHopsLeft = RestHops;
                    IsResting = true;
                    return;
                }

                _creditBytes -= count;
                if (count == left)
                {
                    IsBusy = false;
                    return;
                }

                _sentBytes += count;
            }
        }
    }
}
