using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>The C library, with the arrays that pass to and from it.</summary>
    internal sealed class Analyser
    {
        /// <summary>The NANOPITCH_VERSION that these sources are part of.</summary>
        public const int Version = 1_01_00;

        /// <summary>A hop as the estimator gets it: 8 kHz 16-bit mono.</summary>
        public const int PcmBytes = 160;

        // Fields, because a property costs the interpreter a call.
        public readonly int SampleBytes;
        public readonly int HopBytes;
        public readonly int MostHops;
        public readonly long ChipId;

        /// <summary>The hops to analyse, for the caller to fill. Their PCM, if it is kept, follows.</summary>
        public readonly byte[] Audio;

        /// <summary>One hop's fields, indexed by <see cref="Analysis"/>, after a request for just that hop.</summary>
        public int[] Latest;

        /// <summary>Whether the hops' fields hold a probability of speech.</summary>
        public bool HasSpeechNetwork;

        private const int SpeechOption = 32; // NANOPITCH_OPTION_SPEECH

        // In a request.
        private const int AudioOffsetAt = 0;
        private const int HopCountAt = 1;
        private const int FieldsPerHopAt = 2;
        private const int PcmOffsetAt = 3;
        private const int NoPcm = -1;

        // In the config: fields of nanopitch_config_t, and then what the binding adds.
        private const int SlotAt = 4;
        private const int MinHzAt = 5;
        private const int MaxHzAt = 6;
        private const int OptionsAt = 7;
        private const int VersionAt = 8;
        private const int ChipIdAt = 9;
        private const int ChipIdHalfBits = 24;

        private readonly int[] _state;
        private readonly int[] _config;
        private readonly int[] _several;
        private readonly int _pcmAt;
        private int _latestHop;
        private bool _wantsSpeechNetwork;

        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public Analyser(PitchSettings settings, int mostHops, bool keepsPcm)
        {
            int stateBytes = Core.StateBytes((int)settings.Method);
            if (stateBytes == 0)
            {
                throw NativeStatus.Failure(NativeStatus.BadMethod);
            }

            _state = new int[stateBytes / sizeof(int)];
            int[] config = _config = new[]
            {
                (int)settings.Method, settings.SampleRateHz, settings.SlotBits, settings.SlotCount, settings.Slot,
                settings.MinHz, settings.MaxHz, (int)settings.Options, 0, 0, 0,
            };
            NativeStatus.Check(
                (config[OptionsAt] & SpeechOption) == 0 ? Core.Setup(_state, config) : NativeStatus.BadOptions);
            if (config[VersionAt] < Version)
            {
                throw new InvalidOperationException("The firmware image is older than this library; build it again.");
            }

            ChipId = ((long)config[ChipIdAt] << ChipIdHalfBits) + config[ChipIdAt + 1];
            SampleBytes = settings.SlotBits / 8 * settings.SlotCount;
            HopBytes = settings.SampleRateHz / PitchTracker.HopsPerSecond * SampleBytes;
            MostHops = mostHops;
            Audio = new byte[mostHops * (HopBytes + (keepsPcm ? PcmBytes : 0))];
            _pcmAt = keepsPcm ? mostHops * HopBytes : NoPcm;
            Latest = Request(1);
            _several = Request(mostHops);
            SwitchSpeechNetwork(settings.SpeechNetwork);
        }

        /// <summary>Gives <see cref="Latest"/> room at its end, which the library leaves alone.</summary>
        public void LengthenLatest(int length)
        {
            var longer = new int[length];
            Array.Copy(Latest, longer, Analysis.First);
            Latest = longer;
        }

        /// <summary>Analyses the first hop of <see cref="Audio"/> into <see cref="Latest"/>.</summary>
        public void AnalyseOne(bool wasVoiced)
        {
            _latestHop = 0;
            if (Core.Process(_state, Audio, wasVoiced, Latest) is < 0 and int status)
            {
                throw NativeStatus.Failure(status);
            }
        }

        /// <summary>Analyses hops of <see cref="Audio"/>, and returns how many: at least one.</summary>
        public int AnalyseSeveral(int firstHop, int hopCount, bool wasVoiced)
        {
            _several[AudioOffsetAt] = firstHop * HopBytes;
            _several[HopCountAt] = hopCount;
            int analysed = Core.Process(_state, Audio, wasVoiced, _several);
            return analysed > 0 ? analysed : throw NativeStatus.Failure(analysed);
        }

        /// <summary>Makes one of those hops, counted from the first, the <see cref="Latest"/>.</summary>
        public void Select(int hop)
        {
            _latestHop = hop;
            Array.Copy(_several, Analysis.First + (hop * Analysis.Count), Latest, Analysis.First, Analysis.Count);
        }

        /// <summary>Writes the latest hop as the estimator got it.</summary>
        public void CopyPcm(byte[] pcm, int offset) =>
            Array.Copy(Audio, _pcmAt + (_latestHop * PcmBytes), pcm, offset, PcmBytes);

        /// <summary>Completes the first hop with a sample. Zeros would be a step, and so a click, on any DC.</summary>
        public void Hold(int sampleAt, int fromByte)
        {
            Array.Copy(Audio, sampleAt, Audio, fromByte, SampleBytes);
            for (int held = SampleBytes; fromByte + held < HopBytes; held *= 2)
            {
                int room = HopBytes - fromByte - held;
                Array.Copy(Audio, fromByte, Audio, fromByte + held, held < room ? held : room);
            }
        }

        public void Reset() => NativeStatus.Check(Core.Reset(_state));

        /// <summary>Returns the library's status.</summary>
        public int SetRange(int minHz, int maxHz)
        {
            int status = Core.SetRange(_state, minHz, maxHz);
            if (status == NativeStatus.Ok)
            {
                _config[MinHzAt] = minHz;
                _config[MaxHzAt] = maxHz;
            }

            return status;
        }

        public void SelectSlot(int slot)
        {
            NativeStatus.Check(Core.SelectSlot(_state, slot));
            _config[SlotAt] = slot;
        }

        /// <summary>
        /// Returns whether that made a change, which resets the state. A method or an image without the network
        /// refuses the option, and stays as it was.
        /// </summary>
        public bool SwitchSpeechNetwork(bool isOn)
        {
            if (isOn == _wantsSpeechNetwork)
            {
                return false;
            }

            _wantsSpeechNetwork = isOn;
            _config[OptionsAt] ^= SpeechOption;
            if (isOn == HasSpeechNetwork || Core.Setup(_state, _config) != NativeStatus.Ok)
            {
                return false;
            }

            HasSpeechNetwork = isOn;
            return true;
        }

        private int[] Request(int hops)
        {
            var request = new int[Analysis.First + (hops * Analysis.Count)];
            request[HopCountAt] = hops;
            request[FieldsPerHopAt] = Analysis.Count;
            request[PcmOffsetAt] = _pcmAt;
            return request;
        }
    }
}
