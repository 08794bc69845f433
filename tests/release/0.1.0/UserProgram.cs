using System;
using NanoPitch;

namespace FirstRelease
{
    /// <summary>
    /// A user's firmware, written for the public API of 0.1.0. It reports nothing that a better estimator would change.
    /// </summary>
    internal static class UserProgram
    {
        public static string Run()
        {
            var defaults = new PitchSettings();
            string report = $"defaults: {defaults.SampleRateHz} Hz, slot {defaults.Slot} of {defaults.SlotCount}, "
                + $"{defaults.SlotBits} bits, {defaults.MinHz} to {defaults.MaxHz} Hz, method {(int)defaults.Method}, "
                + $"options {(int)defaults.Options}, voicing {(int)defaults.Voicing}\n";
            for (PitchMethod method = PitchMethod.Fused; method <= PitchMethod.AcfAdaptive; method++)
            {
                report += $"method {(int)method}: {Track(new PitchSettings { Method = method })}\n";
            }

            var everySetting = new PitchSettings
            {
                Method = PitchMethod.Complex,
                Options = PitchOptions.IdleGate | PitchOptions.NoSubharmonics,
                SampleRateHz = 16000,
                SlotBits = 32,
                SlotCount = 2,
                Slot = 1,
                MinHz = 70,
                MaxHz = 400,
                Voicing = VoicingMode.Calibrated,
                Threshold = defaults.Threshold / 2,
                Hysteresis = defaults.Hysteresis / 2,
            };
            return $"{report}every setting: {Track(everySetting)}\nbad range: {TryBadRange()}\n{RunDevice()}";
        }

        /// <summary>Tracks a second of a tone, loses half a second, and tracks another.</summary>
        public static string Track(PitchSettings settings)
        {
            var meter = new Meter();
            var tracker = new PitchTracker(settings, meter);
            byte[] tone = Tone(settings);
            tracker.SetRange(100, 300);
            tracker.SetThreshold(0.4f);
            tracker.Write(tone, 0, tone.Length);
            tracker.Skip(settings.SampleRateHz / 2);
            tracker.Write(tone, 0, 7);
            tracker.Write(tone, 7, tone.Length - 7);
            tracker.Flush();
            return $"delay {tracker.DelayMilliseconds} ms, {meter}";
        }

        private static string TryBadRange()
        {
            try
            {
                new PitchTracker(new PitchSettings(), new Meter()).SetRange(9, 8);
                return "taken";
            }
            catch (ArgumentException)
            {
                return "refused";
            }
        }

        private static string RunDevice()
        {
            var settings = new PitchSettings();
            Link uart = new("mode text\n"), ble = new("range 100 300\n");
            var device = new PitchDevice(settings) { FindsSlot = false };
            device.AddUart(uart, 460_800, OutputMode.Binary);
            device.AddBle(ble, OutputMode.Text);
            device.Run(new Microphone(Tone(settings)));
            return $"finds slot: {device.FindsSlot}\nuart: {uart}\nble: {ble}\n";
        }

        /// <summary>A second of a 160 Hz sawtooth over noise, at -21 dB.</summary>
        private static byte[] Tone(PitchSettings settings)
        {
            int slotBytes = settings.SlotBits / 8, period = settings.SampleRateHz / 160;
            var bytes = new byte[settings.SampleRateHz * settings.SlotCount * slotBytes];
            uint noise = 1;
            for (int sample = 0; sample < settings.SampleRateHz; sample++)
            {
                noise = (noise * 1664525) + 1013904223;
                int value = (10_000 * (sample % period) / period) - 5000 + (int)(noise >> 24);
                int end = ((sample * settings.SlotCount) + settings.Slot + 1) * slotBytes;
                bytes[end - 2] = (byte)value;
                bytes[end - 1] = (byte)(value >> 8);
            }

            return bytes;
        }

        private sealed class Meter : IPitchOutput
        {
            private string _middle = "";
            private int _frames;
            private long _last;
            private bool _sawGap;

            public void Write(PitchFrame frame)
            {
                _frames++;
                _last = frame.Index;
                _sawGap |= frame.FollowsGap;
                if (frame.Index == 200)
                {
                    int hz = (int)((frame.FrequencyHz + 5) / 10) * 10, db = (int)((frame.LevelDb - 5) / 10) * 10;
                    bool isVoiced = frame.IsVoiced && frame.Confidence > 0;
                    _middle = $"{hz} Hz, {db} dB, voiced {isVoiced}, clipped {frame.IsClipped}";
                }
            }

            public override string ToString() => $"{_frames} frames to {_last}, gap {_sawGap}, {_middle}";
        }

        private sealed class Microphone : IMicrophone
        {
            private readonly byte[] _audio;
            private int _at;

            public Microphone(byte[] audio) => _audio = audio;

            public byte[] Buffer { get; } = new byte[160];

            public int Read(out int lostSamples)
            {
                lostSamples = 0;
                int count = _at < _audio.Length ? Buffer.Length : 0;
                Array.Copy(_audio, _at, Buffer, 0, count);
                _at += count;
                return count;
            }
        }

        private sealed class Link : ILink
        {
            private readonly string _command;
            private int _typed;
            private string _line = "";
            private bool _sawReply;
            private bool _sawPitch;

            public Link(string command) => _command = command;

            public bool TrySend(byte[] bytes, int offset, int count)
            {
                for (int at = offset; at < offset + count; at++)
                {
                    _sawReply |= _line == "# ok";
                    _sawPitch |= _line is "pitch:159." or "pitch:160.";
                    _line = bytes[at] is < 32 or > 126 ? "" : _line + (char)bytes[at];
                }

                return true;
            }

            public int Receive(byte[] buffer)
            {
                int count = 0;
                while (count < buffer.Length && _typed < _command.Length)
                {
                    buffer[count++] = (byte)_command[_typed++];
                }

                return count;
            }

            public override string ToString() => $"reply {_sawReply}, pitch {_sawPitch}";
        }
    }
}
