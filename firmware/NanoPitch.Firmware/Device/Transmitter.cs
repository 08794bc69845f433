using System;

namespace NanoPitch
{
    /// <summary>Paces one message at a time onto a link, so that sending never holds up capture.</summary>
    internal sealed class Transmitter
    {
        /// <summary>
        /// How long a link that refused is left alone: a try may cost it a time-out or an exception.
        /// </summary>
        private const int RestHops = 10;

        /// <summary>This many hops' bytes are saved up, so that a reply, a status and a frame can follow on.</summary>
        private const int SavedHops = 4;

        // Fields, because they are read on every hop.
        public bool IsBusy;
        public bool IsResting;
        public int DroppedFrames;

        /// <summary>What the line has time for. A portion may go out while this is positive.</summary>
        public int CreditBytes;

        private readonly ILink _link;
        private readonly int _bytesPerHop;
        private readonly int _portionBytes;
        private readonly int _savedBytes;
        private readonly bool _isCostly;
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
            CreditBytes = _savedBytes = SavedHops * _bytesPerHop;
        }

        /// <summary>Lets one hop pass.</summary>
        public void Tick()
        {
            if (CreditBytes <= _savedBytes)
            {
                CreditBytes += _bytesPerHop;
            }

            if (!IsBusy)
            {
                return;
            }

            if (IsResting)
            {
                IsBusy = IsResting = --_restHopsLeft > 0;
            }
            else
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
            if (count <= _portionBytes && CreditBytes > 0)
            {
                TrySendPortion(message, 0, count, frames);
                return;
            }

            _messageFrames = frames;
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

        /// <summary>Sends at once, and so keeps no hold on the bytes. It needs credit.</summary>
        public bool TrySendPortion(byte[] message, int offset, int count, int frames)
        {
            try
            {
                if (_link.TrySend(message, offset, count))
                {
                    CreditBytes = _isCostly ? 0 : CreditBytes - count;
                    return true;
                }
            }
            catch (Exception)
            {
                // A broken link must not stop capture, nor the other links: it counts as one that refused.
            }

            DroppedFrames += frames;
            _restHopsLeft = RestHops;
            IsBusy = IsResting = true;
            return false;
        }

        private void SendPortions()
        {
            while (IsBusy && CreditBytes > 0)
            {
                int left = _messageBytes - _sentBytes;
                int count = left < _portionBytes ? left : _portionBytes;
                if (!TrySendPortion(_message!, _sentBytes, count, _messageFrames))
                {
                    return;
                }

                _sentBytes += count;
                IsBusy = count < left;
            }
        }
    }
}
