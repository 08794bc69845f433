using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>The main loop and the wire protocol, with memory for a microphone and a UART.</summary>
    [TestClass]
    public class DeviceTests
    {
        [TestMethod]
        public static void PacketsCarryTheTrackersFrames()
        {
            PitchMethod method = Image.Methods()[0];
            int[] expected = FrameLog.Of(method, KnownAudio.HopBytes).PitchesMillihertz;
            MemoryLink link = Play(OutputMode.Binary, "");
            byte[] sent = link.Sent;
            int frames = 0;
            for (int at = 0, end; at < link.SentBytes; at = end + 2)
            {
                end = at + 4 + sent[at + 3];
                Assert.AreEqual(0x5AA5, Number(sent, at, 2), "the sync bytes");
                Assert.AreEqual(Core.Crc16(sent, at + 2, end - at - 2), Number(sent, end, 2), "the CRC");
                if ((sent[at + 2] & 0x0F) == (int)PacketType.Frames)
                {
                    int pitchAndFlags = Number(sent, at + 6, 3);
                    bool isVoiced = ((pitchAndFlags >> 20) & 1) != 0;
                    Assert.AreEqual(frames, Number(sent, at + 4, 2), "the frame counter");
                    Assert.AreEqual(expected[frames++], isVoiced ? pitchAndFlags & 0xFFFFF : 0, "the pitch");
                }
            }

            Assert.AreEqual(expected.Length, frames, "the number of frames");
        }

        [TestMethod]
        public static void ARangeCommandKeepsThePitchWithinIt()
        {
            // The vowels are at 125 and 200 Hz.
            Assert.IsTrue(Holds(Play(OutputMode.Text, ""), "pitch:12"), "the low vowel shows");
            MemoryLink link = Play(OutputMode.Text, "range 150 300\n");
            Assert.IsTrue(!Holds(link, "pitch:12"), "the low vowel is out of range");
            Assert.IsTrue(Holds(link, "pitch:19") || Holds(link, "pitch:20"), "the high vowel shows");
        }

        [TestMethod]
        public static void ABadCommandGetsAnErrorAndChangesNothing()
        {
            MemoryLink link = Play(OutputMode.Text, "range 150 900\n");
            Assert.IsTrue(Holds(link, "error"), "the reply");
            Assert.IsTrue(Holds(link, "pitch:12"), "the low vowel shows");
        }

        private static MemoryLink Play(OutputMode mode, string typed)
        {
            var link = new MemoryLink(typed);
            link.Connect(Image.Methods()[0], mode).Run(new Playback());
            return link;
        }

        private static int Number(byte[] bytes, int at, int count) =>
            count == 0 ? 0 : bytes[at] | (Number(bytes, at + 1, count - 1) << 8);

        private static bool Holds(MemoryLink link, string text)
        {
            for (int at = 0; at + text.Length <= link.SentBytes; at++)
            {
                int matched = 0;
                while (link.Sent[at + matched] == text[matched])
                {
                    if (++matched == text.Length)
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }
}
