using System;

namespace NanoPitch
{
    /// <summary>Paces bytes onto a link, so that sending never holds up capture.</summary>
    internal sealed class Transmitter
    {
        /// <summary>A write holds what the line has time for, but may always hold one BLE notification.</summary>
        public const int ShortestPortionBytes = LinkProfile.NotificationBytes;

        /// <summary>
        /// How long a link that refused drops its frames. It is tried again in its next turn after that, and no sooner:
        /// a try may cost a time-out or an exception.
        /// </summary>
        private const int RestHops = 9;

        // Fields, because they are read on every hop.

        /// <summary>Whether frames must wait: for bytes to go out, for a rest to end, or for a status.</summary>
        public bool IsBusy = true;

        public int RestHopsLeft;
        public int DroppedFrames;

        /// <summary>What the line has time for. A portion may go out while this is positive.</summary>
        public int CreditBytes;

        /// <summary>
        /// A listener that is new, or back, gets a message before any frame: the status, which tells of a restart and
        /// of what was missed.
        /// </summary>
        public bool ListenerIsNew = true;

        private readonly ILink _link;
        private readonly int _bytesPerHop;
        private readonly int _leastCostBytes;
        private readonly int _savedBytes;

        // What is going out, and a message that waits for it.
        private byte[]? _bytes;
        private int _sentBytes;
        private int _byteCount;
        private int _frameCount;
        private byte[]? _next;
        private int _nextByteCount;

        public Transmitter(ILink link, LinkProfile profile)
        {
            _link = link;
            _bytesPerHop = profile.BytesPerHop;
            _leastCostBytes = profile.LeastCostBytes;
            _savedBytes = profile.SavedBytes;
            CreditBytes = _savedBytes + _bytesPerHop;
        }

        /// <summary>Whether <see cref="SendMessage"/> may be called.</summary>
        public bool TakesMessage => RestHopsLeft == 0 && _next == null && (_bytes == null || _frameCount != 0);

        /// <summary>Lets one hop pass, and returns whether frames may be sent in it.</summary>
        public bool Tick()
        {
            int credit = CreditBytes;
            if (credit <= _savedBytes)
            {
                CreditBytes = credit += _bytesPerHop;
            }

            return IsBusy ? Continue() : credit > 0;
        }

        /// <summary>Sends anything but frames, next. Leave the bytes alone until it takes another.</summary>
        public void SendMessage(byte[] message, int count)
        {
            bool isGreeting = ListenerIsNew;
            ListenerIsNew = false;
            if (_bytes == null)
            {
                IsBusy = false;
                Send(message, count, 0);
                if (isGreeting && _bytes != null)
                {
                    // The link was idle until now, so its first write is free, and frames follow sooner.
                    CreditBytes += _leastCostBytes;
                    SendPortions();
                }
            }
            else
            {
                _next = message;
                _nextByteCount = count;
            }
        }

        /// <summary>Call it only when not busy, and leave the bytes alone while busy.</summary>
        /// <param name="bytes">What to send.</param>
        /// <param name="count">How many of them.</param>
        /// <param name="frames">How many frames to count as dropped if the link refuses.</param>
        public void Send(byte[] bytes, int count, int frames)
        {
            if (count <= CreditBytes)
            {
                TrySendPortion(bytes, 0, count, frames);
                return;
            }

            Begin(bytes, count, frames);
            SendPortions();
        }

        /// <summary>Sends at once, and so keeps no hold on the bytes. It needs credit.</summary>
        public bool TrySendPortion(byte[] bytes, int offset, int count, int frames)
        {
            try
            {
                if (_link.TrySend(bytes, offset, count))
                {
                    CreditBytes -= count > _leastCostBytes ? count : _leastCostBytes;
                    return true;
                }
            }
            catch (Exception)
            {
                // A broken link must not stop capture, nor the other links: it counts as one that refused.
            }

            DroppedFrames += frames;
            RestHopsLeft = RestHops;
            IsBusy = ListenerIsNew = true;
            _bytes = _next = null;
            return false;
        }

        private bool Continue()
        {
            if (RestHopsLeft != 0)
            {
                RestHopsLeft--;
            }

            SendPortions();
            return !IsBusy && CreditBytes > 0;
        }

        private void Begin(byte[]? bytes, int count, int frames)
        {
            _bytes = bytes;
            _sentBytes = 0;
            _byteCount = count;
            _frameCount = frames;
            IsBusy = bytes != null;
        }

        private void SendPortions()
        {
            while (CreditBytes > 0 && _bytes != null)
            {
                int count = _byteCount - _sentBytes;
                if (count > ShortestPortionBytes && count > CreditBytes)
                {
                    count = CreditBytes > ShortestPortionBytes ? CreditBytes : ShortestPortionBytes;
                }

                if (TrySendPortion(_bytes, _sentBytes, count, _frameCount) && (_sentBytes += count) == _byteCount)
                {
                    Begin(_next, _nextByteCount, 0);
                    _next = null;
                }
            }
        }
    }
}
