using System;
using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>Prints what a hop costs on this board. A hop is 10,000 microseconds; no time is judged.</summary>
    /// <remarks>DateTime would not do: the STM32F4 Discovery keeps it on an RC oscillator.</remarks>
    [TestClass]
    public class TimingReport
    {
        /// <summary>Those of nanopitch_frame_t, which an array of just this length gets.</summary>
        private const int FrameFields = 8;

        [TestMethod]
        public static void MicrosecondsPerHop()
        {
            OutputHelper.WriteLine(
                "Microseconds a hop. The main loop includes the analysis, but not the board's drivers.");
            foreach (PitchMethod method in Image.Methods())
            {
                OutputHelper.WriteLine(
                    $"{Image.NameOf(method)}: analysis {TimeAnalysis(method)}, "
                    + $"main loop {TimeMainLoop(method, OutputMode.Binary)} (binary), "
                    + $"{TimeMainLoop(method, OutputMode.Text)} (text)");
            }
        }

        /// <summary>An ESP32 collects every one or two seconds, and its audio queue lasts 128 milliseconds.</summary>
        [TestMethod]
        public static void MicrosecondsPerCollection()
        {
            // More than the libraries leave behind between two collections, with BLE on.
            const int DeadObjects = 1000;
            const int Rounds = 50;
            PitchDevice device = new MemoryLink("").Connect(Image.Methods()[0], OutputMode.Binary);
            long collectingMilliseconds = 0;
            uint freeBytes = 0;
            for (int round = 0; round < Rounds; round++)
            {
                for (int i = 0; i < DeadObjects; i++)
                {
                    _ = new object();
                }

                // The clock may move in steps of 10 ms, which evens out over the rounds.
                long beganMilliseconds = Environment.TickCount64;
                freeBytes = nanoFramework.Runtime.Native.GC.Run(false);
                collectingMilliseconds += Environment.TickCount64 - beganMilliseconds;
            }

            OutputHelper.WriteLine(
                $"A collection takes {collectingMilliseconds * 1000 / Rounds} microseconds; {freeBytes} bytes free.");
            Assert.IsTrue(device.FindsSlot && freeBytes > 0, "a device lived through it, with memory to spare");
        }

        private static long TimeAnalysis(PitchMethod method)
        {
            var state = new int[Core.StateBytes((int)method) / sizeof(int)];
            int[] config = { (int)method, 8000, 16, 1, 0, 50, 500, 0 };
            int status = Core.Setup(state, config);
            var frame = new int[FrameFields];
            var playback = new Playback();
            byte[] hop = playback.Buffer;

            long beganMilliseconds = Environment.TickCount64;
            while (playback.Read(out _) > 0)
            {
                status |= Core.Process(state, hop, true, frame);
            }

            long microseconds = MicrosecondsPerHopSince(beganMilliseconds, KnownAudio.Hops);
            Assert.AreEqual(0, status, "every hop was analysed");
            return microseconds;
        }

        private static long TimeMainLoop(PitchMethod method, OutputMode mode)
        {
            var link = new MemoryLink("");
            PitchDevice device = link.Connect(method, mode);
            var playback = new Playback();

            long beganMilliseconds = Environment.TickCount64;
            device.Run(playback);
            int hops = KnownAudio.Hops + Core.DelayHops((int)method);
            long microseconds = MicrosecondsPerHopSince(beganMilliseconds, hops);
            Assert.IsTrue(link.SentBytes > KnownAudio.Hops, "frames were sent");
            return microseconds;
        }

        private static long MicrosecondsPerHopSince(long beganMilliseconds, int hops) =>
            (Environment.TickCount64 - beganMilliseconds) * 1000 / hops;
    }
}
