using System;
using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>Prints what a hop costs on this board. A hop is 10,000 microseconds; no time is judged.</summary>
    [TestClass]
    public class TimingReport
    {
        private const int TicksPerMicrosecond = 10;

        [TestMethod]
        public static void MicrosecondsPerHop()
        {
            OutputHelper.WriteLine("Microseconds a hop. The main loop includes the analysis, but not the board's drivers.");
            foreach (PitchMethod method in Image.Methods())
            {
                OutputHelper.WriteLine(
                    $"{Image.NameOf(method)}: analysis {TimeAnalysis(method)}, "
                    + $"main loop {TimeMainLoop(method, OutputMode.Binary)} (binary), "
                    + $"{TimeMainLoop(method, OutputMode.Text)} (text)");
            }
        }

        private static long TimeAnalysis(PitchMethod method)
        {
            var state = new int[Core.StateBytes((int)method) / sizeof(int)];
            int[] config = { (int)method, 8000, 16, 1, 0, 50, 500, 0 };
            int status = Core.Setup(state, config);
            var frame = new int[Analysis.Length];
            var playback = new Playback();
            byte[] hop = playback.Buffer;

            long beganTicks = DateTime.UtcNow.Ticks;
            while (playback.Read(out _) > 0)
            {
                status |= Core.Process(state, hop, true, frame);
            }

            long microseconds = MicrosecondsPerHopSince(beganTicks, KnownAudio.Hops);
            Assert.AreEqual(0, status, "every hop was analysed");
            return microseconds;
        }

        private static long TimeMainLoop(PitchMethod method, OutputMode mode)
        {
            var link = new MemoryLink("");
            PitchDevice device = link.Connect(method, mode);
            var playback = new Playback();

            long beganTicks = DateTime.UtcNow.Ticks;
            device.Run(playback);
            long microseconds = MicrosecondsPerHopSince(beganTicks, KnownAudio.Hops + Core.DelayHops((int)method));
            Assert.IsTrue(link.SentBytes > KnownAudio.Hops, "frames were sent");
            return microseconds;
        }

        private static long MicrosecondsPerHopSince(long beganTicks, int hops) =>
            (DateTime.UtcNow.Ticks - beganTicks) / TicksPerMicrosecond / hops;
    }
}
