namespace NanoPitch.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>Known audio in, known frames out, for every method in the image.</summary>
    [TestClass]
    public class TrackerTests
    {
        /// <summary>Frames this near a change of sound hear both sides of it.</summary>
        private const int MarginHops = 12;

        [TestMethod]
        public static void VowelsAreWithinTwoPercent()
        {
            foreach (PitchMethod method in Image.Methods())
            {
                FrameLog log = FrameLog.Of(method, KnownAudio.HopBytes);
                Assert.AreEqual(KnownAudio.Hops + 1, log.Count, Image.NameOf(method));
                CheckPart(method, log, KnownAudio.PartHops);
                CheckPart(method, log, 2 * KnownAudio.PartHops);
            }
        }

        /// <summary>Only the fused methods and complex promise this.</summary>
        [TestMethod]
        public static void HissIsUnvoiced()
        {
            foreach (PitchMethod method in Image.Methods())
            {
                if (method <= PitchMethod.Complex)
                {
                    CheckPart(method, FrameLog.Of(method, KnownAudio.HopBytes), 0);
                }
            }
        }

        [TestMethod]
        public static void FramesEqualTheDesktopsBitForBit() => CompareWithTheDesktop(KnownAudio.HopBytes);

        [TestMethod]
        public static void WritesThatSplitSamplesChangeNothing() => CompareWithTheDesktop(77);

        private static void CheckPart(PitchMethod method, FrameLog log, int firstHop)
        {
            int truthHz = KnownAudio.PitchHzAt(firstHop);
            for (int hop = firstHop + MarginHops; hop < firstHop + KnownAudio.PartHops - MarginHops; hop++)
            {
                int found = log.PitchesMillihertz[hop];
                Assert.IsTrue(
                    found >= 980 * truthHz && found <= 1020 * truthHz,
                    $"{Image.NameOf(method)} gives {found} mHz for {truthHz} Hz in frame {hop}");
            }
        }

        private static void CompareWithTheDesktop(int bytesPerWrite)
        {
            foreach (PitchMethod method in Image.Methods())
            {
                int digest = FrameLog.Of(method, bytesPerWrite).Digest;
                Assert.AreEqual(KnownDigests.ByMethod[(int)method], digest, Image.NameOf(method));
            }
        }
    }
}
