using System;

namespace NanoPitch
{
    /// <summary>How much a kind of link can carry, and in what portions.</summary>
    internal sealed class LinkProfile
    {
        public const int LowestBaudRate = 9600;
        public const int HighestBaudRate = 4_000_000;

        private const int LowestAudioBaudRate = 460_800;
        private const int NotificationBytes = 20;

        private LinkProfile()
        {
        }

        public int BytesPerHop { get; private set; }

        /// <summary>The most that one call of <see cref="ILink.TrySend"/> gets.</summary>
        public int PortionBytes { get; private set; }

        /// <summary>
        /// Whether a portion costs the interpreter so much that a hop has room for just one, and for no turn. Frames
        /// then go in pairs.
        /// </summary>
        public bool IsCostly { get; private set; }

        public int MostFramesPerPacket { get; private set; }

        /// <summary>Text mode shows one frame in this many.</summary>
        public int FramesPerLine { get; private set; }

        public bool CarriesAudio { get; private set; }

        public static LinkProfile Uart(int baudRate)
        {
            if (baudRate is < LowestBaudRate or > HighestBaudRate)
            {
                throw new ArgumentException("The baud rate must be between 9600 and 4000000.");
            }

            // 40% of the line's time is kept free, for catching up and for a link whose writes wait.
            int bytesPerHop = baudRate / 10 * 60 / 100 / PitchTracker.HopsPerSecond;
            return new LinkProfile
            {
                BytesPerHop = bytesPerHop,
                PortionBytes = bytesPerHop > NotificationBytes ? bytesPerHop : NotificationBytes,
                MostFramesPerPacket = Packet.MostFrames,
                FramesPerLine = 1,
                CarriesAudio = baudRate >= LowestAudioBaudRate,
            };
        }

        /// <summary>About 50 notifications a second in either mode, with as many again in reserve.</summary>
        public static LinkProfile Ble() => new()
        {
            BytesPerHop = NotificationBytes,
            PortionBytes = NotificationBytes,
            IsCostly = true,
            MostFramesPerPacket = 2,
            FramesPerLine = 4,
        };
    }
}
