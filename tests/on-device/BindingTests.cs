using System;
using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>
    /// The externs as the runtime marshals them. The desktop binds them otherwise, and leaves these out.
    /// </summary>
    [TestClass]
    public class BindingTests
    {
        /// <summary>Those of nanopitch_frame_t, which an array of just this length gets.</summary>
        private const int FrameFields = 8;

        [TestMethod]
        public static void TheCrcHasItsCheckValue()
        {
            byte[] digits = { 0xFF, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0xFF };
            Assert.AreEqual(0x29B1, Core.Crc16(digits, 1, 9), "the CRC of 123456789");
            Assert.AreEqual(0xFFFF, Core.Crc16(digits, digits.Length, 0), "the CRC of nothing");
        }

        [TestMethod]
        public static void BadSettingsGiveTheirStatus()
        {
            int[] state = NewState();
            Assert.AreEqual(0, Core.StateBytes(-1), "the size of an unknown method");
            Assert.IsTrue(Core.DelayHops(-1) < 0, "the delay of an unknown method");
            Assert.AreEqual(0, Core.SetRange(state, 80, 300), "a good range");
            Assert.AreEqual(-5, Core.SetRange(state, 300, 80), "a reversed range");
            Assert.AreEqual(-4, Core.SelectSlot(state, 1), "the second slot of one");
        }

        [TestMethod]
        public static void ShortArraysThrow()
        {
            int[] state = NewState();
            var hop = new byte[KnownAudio.HopBytes];
            var frame = new int[FrameFields];
            Type thrown = typeof(ArgumentException);
            Assert.ThrowsException(thrown, () => Core.Setup(new int[state.Length - 1], Config()), "a short state");
            Assert.ThrowsException(thrown, () => Core.Setup(state, new int[7]), "a short config");
            Assert.ThrowsException(thrown, () => Core.Reset(new int[0]), "an empty state");
            Assert.ThrowsException(thrown, () => Core.Process(new int[state.Length], hop, false, frame), "no set-up");
            Assert.ThrowsException(
                thrown, () => Core.Process(state, new byte[hop.Length - 1], false, frame), "a short hop");
            Assert.ThrowsException(thrown, () => Core.Process(state, hop, false, new int[7]), "a short frame");
            Assert.AreEqual(0, Core.Process(state, hop, false, frame), "the state is still good");
        }

        [TestMethod]
        public static void BadOffsetsThrow()
        {
            int[] state = NewState();
            var bytes = new byte[KnownAudio.HopBytes];
            Type thrown = typeof(ArgumentOutOfRangeException);
            Assert.ThrowsException(thrown, () => Core.CopyAudio(state, bytes, 1), "audio past the end");
            Assert.ThrowsException(thrown, () => Core.CopyAudio(state, bytes, -1), "audio before the start");
            Assert.ThrowsException(thrown, () => Core.Crc16(bytes, 1, bytes.Length), "a CRC past the end");
            Assert.ThrowsException(thrown, () => Core.Crc16(bytes, 0, -1), "a negative count");
            Assert.ThrowsException(thrown, () => Core.Crc16(bytes, int.MaxValue, int.MaxValue), "a sum that overflows");
        }

        [TestMethod]
        public static void NullArraysThrow()
        {
            Type thrown = typeof(NullReferenceException);
            Assert.ThrowsException(thrown, () => Core.Reset(null!), "a null state");
            Assert.ThrowsException(thrown, () => Core.Process(NewState(), null!, false, new int[8]), "a null hop");
            Assert.ThrowsException(thrown, () => Core.Crc16(null!, 0, 0), "null bytes");
        }

        [TestMethod]
        public static void AStateThatMovesOnEveryHopGivesTheSameFrames()
        {
            int[] resting = NewState(), moving = NewState();
            int[] expected = new int[FrameFields], actual = new int[FrameFields];
            var playback = new Playback();
            while (playback.Read(out _) > 0)
            {
                var moved = new int[moving.Length];
                Array.Copy(moving, moved, moved.Length);
                Array.Clear(moving, 0, moving.Length);
                moving = moved;

                Core.Process(resting, playback.Buffer, true, expected);
                Core.Process(moving, playback.Buffer, true, actual);
                for (int field = 0; field < expected.Length; field++)
                {
                    Assert.AreEqual(expected[field], actual[field], "a field of the frame");
                }
            }

            Assert.IsTrue(actual[Analysis.Swing - Analysis.First] > 0, "the audio was heard");
        }

        private static int[] Config() => new[] { (int)Image.Methods()[0], 8000, 16, 1, 0, 50, 500, 0 };

        private static int[] NewState()
        {
            int[] config = Config();
            var state = new int[Core.StateBytes(config[0]) / sizeof(int)];
            Assert.AreEqual(0, Core.Setup(state, config), "the set-up");
            return state;
        }
    }
}
