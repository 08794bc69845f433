using System;
using NanoPitch.Native;

namespace NanoPitch
{
    /// <summary>
    /// Turns audio, in reads of any size, into one frame for every 10 ms. It allocates nothing after construction, and
    /// is for one thread.
    /// </summary>
    public sealed class PitchTracker
    {
        internal const int HopsPerSecond = 100;
        internal const int HopMilliseconds = 1000 / HopsPerSecond;

        // Fields, because a property costs the interpreter a call.
        internal readonly Analyser Analyser;
        internal readonly FrameMaker Frames;

        /// <summary>Called for each hop of real audio, before the frame that it completes.</summary>
        internal HopHandler? HopHeard;

        /// <summary>While it is set, <see cref="Consume"/> starts on no more audio.</summary>
        internal bool IsInterrupted;

        private const int LowDelayHops = 2; // NANOPITCH_LOW_DELAY_HOPS

        private readonly IPitchOutput _output;
        private readonly PitchSettings _settings;
        private readonly Setting _threshold;
        private readonly PitchFrame _frame;
        private readonly int[] _analysis;

        // Negative after a gap, while the rest of a broken hop is passed over.
        private int _fillBytes;

        // How many hops of the analyser's audio the last call took, and how many of its results are still good.
        private int _hopCount = 1;
        private int _resultCount;

        /// <summary>Makes a tracker whose clock starts at the first sample written.</summary>
        /// <exception cref="ArgumentException">A setting is invalid; the message says which.</exception>
        public PitchTracker(PitchSettings settings, IPitchOutput output)
            : this(settings, output, null)
        {
        }

        /// <param name="settings">As for the public constructor.</param>
        /// <param name="output">Gets the frames.</param>
        /// <param name="detector">Takes the place of the one that the settings name.</param>
        /// <param name="mostHopsPerCall">
        /// More than one saves calls and cache misses, but a range set by the output then holds from the next call.
        /// </param>
        /// <param name="keepsPcm">Whether the analyser is to have each hop as the estimator got it.</param>
        internal PitchTracker(
            PitchSettings settings, IPitchOutput output, IVoicingDetector? detector, int mostHopsPerCall = 1,
            bool keepsPcm = false)
        {
            _settings = (settings ?? throw new ArgumentNullException(nameof(settings))).Copy();
            Analyser = new Analyser(_settings, mostHopsPerCall, keepsPcm);
            _output = output ?? throw new ArgumentNullException(nameof(output));
            Setting[] table = PitchSettings.Table();
            foreach (Setting setting in table)
            {
                setting.Check(setting.Read(_settings));
            }

            _threshold = table[(int)SettingKey.Threshold];
            Frames = new FrameMaker(
                detector ?? VoicingDetectors.Create(_settings), EstimatorDelayHops(settings.Method, settings.Options),
                ResetEstimator, RaiseTalk);
            Frames.Configure(_settings, Analyser.HasSpeechNetwork);
            Frames.Restart();
            Analyser.LengthenLatest(Frames.AnalysisLength);
            _analysis = Analyser.Latest;
            _frame = Frames.Frame;
        }

        internal delegate void HopHandler(long frameIndex);

        /// <summary>
        /// Raised before the first frame that has <see cref="PitchFrame.IsSpeech"/>. A handler must not call
        /// <see cref="Write"/>, <see cref="Skip"/> or <see cref="Flush"/>.
        /// </summary>
        public event TalkHandler? TalkStarted;

        /// <summary>
        /// Raised once for each <see cref="TalkStarted"/>: before the first frame that is not speech, or in a
        /// <see cref="Skip"/> that outlasts the hang time, or in <see cref="Flush"/>.
        /// </summary>
        public event TalkHandler? TalkEnded;

        /// <summary>How much audio must follow a moment before its frame comes out.</summary>
        public int DelayMilliseconds => Frames.DelayHops * HopMilliseconds;

        /// <summary>
        /// Set it, from any thread, while the board's own loudspeaker plays. Until
        /// <see cref="PitchSettings.SpeakerTailMilliseconds"/> after it is cleared, frames are neither voiced nor
        /// speech, their confidences are 0, and nothing is learned from them. No echo is cancelled.
        /// </summary>
        public bool SpeakerActive
        {
            get => Frames.Speaker.IsActive;
            set => Frames.Speaker.IsActive = value;
        }

        internal int DelayHops => Frames.DelayHops;

        /// <summary>Takes the next stretch of audio, and hands the output every frame that it completes.</summary>
        public void Write(byte[] audio, int offset, int count)
        {
            if (audio == null)
            {
                throw new ArgumentNullException(nameof(audio));
            }

            if ((offset | count) < 0 || count > audio.Length - offset)
            {
                throw new ArgumentOutOfRangeException(nameof(count), "The offset and count must lie within the audio.");
            }

            Consume(audio, offset, count);
        }

        /// <summary>
        /// Tells the tracker that samples were lost. The clock moves on by that much, frames that needed them never
        /// come, and the first ones after them have <see cref="PitchFrame.FollowsGap"/>.
        /// </summary>
        public void Skip(int lostSamples)
        {
            if (lostSamples < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(lostSamples), "The number of samples cannot be negative.");
            }

            SkipBytes((long)lostSamples * Analyser.SampleBytes);
        }

        /// <summary>
        /// Ends the audio: hands over the remaining frames, up to and including the moment of its end. The next
        /// <see cref="Write"/> starts afresh at time 0.
        /// </summary>
        public void Flush()
        {
            int fill = _fillBytes - (_fillBytes % Analyser.SampleBytes);
            bool heardAudio = fill > 0 || (fill == 0 && Frames.Frame.Number > -DelayHops);
            Frames.IsEnding = true;
            for (int hop = 0; heardAudio && hop < DelayHops; hop++, fill = 0)
            {
                Analyser.Hold((fill > 0 ? fill : _hopCount * Analyser.HopBytes) - Analyser.SampleBytes, fill);
                _hopCount = 1;
                Analyser.AnalyseOne(Frames.HearsVoice);
                TakeHop();
            }

            _fillBytes = 0;
            ResetEstimator();
            Frames.Restart();
        }

        /// <summary>Changes the pitch range from the next hop on.</summary>
        /// <exception cref="ArgumentException">It is not 50 ≤ min &lt; max ≤ 500; nothing changes.</exception>
        public void SetRange(int minHz, int maxHz) => NativeStatus.Check(Analyser.SetRange(minHz, maxHz));

        /// <summary>Changes the confidence at which voicing begins, from the next frame on.</summary>
        /// <exception cref="ArgumentException">It is not 0 to 1; nothing changes.</exception>
        public void SetThreshold(float threshold)
        {
            _threshold.Check(threshold);
            _settings.Threshold = threshold;
            Frames.Configure(_settings, Analyser.HasSpeechNetwork);
        }

        /// <summary>Makes <see cref="PitchSettings.NearTalker"/> learn the wearer's level afresh.</summary>
        public void ForgetTalker() => Frames.ForgetTalker();

        internal static int EstimatorDelayHops(PitchMethod method, PitchOptions options) =>
            (options & PitchOptions.LowDelay) != 0 ? LowDelayHops : Core.DelayHops((int)method);

        /// <summary>As <see cref="Write"/>, unchecked. Returns the bytes that an interruption left over.</summary>
        internal int Consume(byte[] audio, int offset, int count)
        {
            Analyser analyser = Analyser;
            int hopBytes = analyser.HopBytes;

            // A read of exactly one hop, as an STM32 makes, saves the interpreter the loops below.
            if (count == hopBytes && _fillBytes == 0 && !IsInterrupted)
            {
                Array.Copy(audio, offset, analyser.Audio, 0, count);
                _hopCount = 1;
                analyser.AnalyseOne(Frames.HearsVoice);
                TakeHop();
                return 0;
            }

            while (count > 0 && !IsInterrupted)
            {
                int fill = _fillBytes;
                int hops = (fill + count) / hopBytes;
                int taken;
                if (fill < 0)
                {
                    taken = count < -fill ? count : -fill;
                    _fillBytes = fill + taken;
                }
                else if (hops == 0)
                {
                    Array.Copy(audio, offset, analyser.Audio, fill, count);
                    _fillBytes = fill + count;
                    return 0;
                }
                else
                {
                    _hopCount = hops < analyser.MostHops ? hops : analyser.MostHops;
                    taken = (_hopCount * hopBytes) - fill;
                    Array.Copy(audio, offset, analyser.Audio, fill, taken);
                    _fillBytes = 0;
                    AnalyseSeveral();
                }

                offset += taken;
                count -= taken;
            }

            return count;
        }

        /// <summary>As <see cref="Skip"/>, and returns how many hops that moved the clock.</summary>
        internal long SkipBytes(long lostBytes)
        {
            // Analysis resumes at the next whole hop, so that frames stay on their 10 ms grid.
            long bytesIntoHop = _fillBytes + lostBytes;
            long brokenHops = (bytesIntoHop + Analyser.HopBytes - 1) / Analyser.HopBytes;
            _fillBytes = (int)(bytesIntoHop - (brokenHops * Analyser.HopBytes));
            ResetEstimator();
            Frames.Skip(brokenHops);
            return brokenHops;
        }

        /// <summary>Takes every setting that can change while tracking. They have been checked.</summary>
        internal void Configure(PitchSettings settings)
        {
            // Another thread may be half way through a change of range. It asks for this call again when it is done.
            _ = Analyser.SetRange(settings.MinHz, settings.MaxHz);
            bool wasReset = Analyser.SwitchSpeechNetwork(settings.SpeechNetwork);
            Frames.Configure(settings, Analyser.HasSpeechNetwork);
            if (wasReset && Frames.Frame.Number > -DelayHops)
            {
                SkipBytes(0);
            }
        }

        /// <summary>Analyses another slot, which counts as a gap.</summary>
        internal void SelectSlot(int slot)
        {
            Analyser.SelectSlot(slot);
            SkipBytes(0);
        }

        /// <summary>Hops that were analysed before a reset but come after it are analysed again.</summary>
        private void AnalyseSeveral()
        {
            int hop = 0;
            do
            {
                _resultCount = Analyser.AnalyseSeveral(hop, _hopCount - hop, Frames.HearsVoice);
                int result = 0;
                do
                {
                    Analyser.Select(result);
                    TakeHop();
                }
                while (++result < _resultCount);

                hop += result;
            }
            while (hop < _hopCount);
        }

        private void TakeHop()
        {
            if (HopHeard != null && !Frames.IsEnding)
            {
                HopHeard(_frame.Number + Frames.DelayHops);
            }

            if (Frames.Take(_analysis))
            {
                _output.Write(_frame);
            }
        }

        private void RaiseTalk(long frameIndex) => (Frames.Speech.IsOpen ? TalkStarted : TalkEnded)?.Invoke(frameIndex);

        private void ResetEstimator()
        {
            Analyser.Reset();
            Frames.ResetDetector();
            _resultCount = 0;
        }
    }
}
