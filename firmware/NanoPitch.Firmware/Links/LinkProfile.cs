using System;

namespace NanoPitch
{
    /// <summary>How much a kind of link can carry, and in what portions.</summary>
    internal sealed class LinkProfile
    {
        public const int LowestBaudRate = 9600;
        public const int HighestBaudRate = 4_000_000;
        public const int NotificationBytes = 20;

        private const int LowestAudioBaudRate = 460_800;

        /// <summary>Enough for a reply, a status and a frame to follow on, even as text at 115200 baud.</summary>
        private const int SavedHops = 6;

        private LinkProfile()
        {
        }

        public int BytesPerHop { get; private set; }

        /// <summary>What a write counts for at the least.</summary>
        public int LeastCostBytes { get; private set; }

        /// <summary>How much of the time that a link leaves unused it may use later.</summary>
        public int SavedBytes { get; private set; }

        /// <summary>Frames wait until there are this many.</summary>
        public int FewestFramesPerPacket { get; private set; }

        public int MostFramesPerPacket { get; private set; }

        /// <summary>Text mode shows one frame in this many.</summary>
        public int FramesPerLine { get; private set; }

        public bool CarriesAudio { get; private set; }

        public bool CarriesNotices { get; private set; }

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
                SavedBytes = SavedHops * bytesPerHop,
                FewestFramesPerPacket = 1,
                MostFramesPerPacket = Packet.MostFrames,
                FramesPerLine = 1,
                CarriesAudio = baudRate >= LowestAudioBaudRate,
                CarriesNotices = true,
            };
        }

        /// <summary>
        /// A notification every other hop in either mode, and at most five in eight hops: each costs the interpreter
        /// half as much as a hop does.
        /// </summary>
        public static LinkProfile Ble() => new()
        {
            // In that ratio, with the one below a notification's size and the other above it.
            BytesPerHop = 15,
            LeastCostBytes = 24,
            FewestFramesPerPacket = 2,
            MostFramesPerPacket = 2,
            FramesPerLine = 4,
        };
    }
}
