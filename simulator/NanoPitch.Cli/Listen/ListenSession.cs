using NanoPitch.Cli.Monitor;
using NanoPitch.Desktop;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Listen;

/// <summary>
/// Runs a board's firmware on a microphone, with a view for its link. So flags and faults are a board's.
/// </summary>
internal sealed class ListenSession : IMicrophone, ILink, IPitchOutput, IDisposable
{
    /// <summary>Five seconds of them. A clock would also count the time for which this program was stopped.</summary>
    private const int MostEmptyPolls = 100;

    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(50);

    private readonly List<byte> _sent = [];

    // The probabilities of speech, which the wire lacks, of frames that are still on it.
    private readonly Queue<(long Index, float Confidence)> _speech = [];
    private readonly PitchDevice _firmware;
    private readonly BoardReceiver _receiver;
    private readonly IMonitorView _view;
    private readonly WavWriter? _recording;
    private readonly byte[] _pcm = new byte[AudioFile.RateHz * sizeof(short)];
    private HostMicrophone _microphone = null!;
    private CancellationToken _interrupted;
    private double _samplesLeft;
    private bool _hasStopped;

    public ListenSession(TrackerChoice choice, BoardReceiver receiver, IMonitorView view, string? recordingPath)
    {
        (_receiver, _view) = (receiver, view);

        // As a recording holds it, so that tracking that again gives the same rows.
        PitchSettings settings = choice.ToSettings();
        settings.SlotBits = 16;
        _firmware = new PitchDevice(settings);
        _firmware.AddUart(this, LinkProfile.HighestBaudRate, OutputMode.Binary);
        _firmware.AddOutput(this);
        receiver.FrameReceived += Show;
        BoardNews.Follow(receiver, view.Note, "this program");
        _recording = recordingPath is null ? null : new WavWriter(recordingPath);
    }

    byte[] IMicrophone.Buffer => _pcm;

    public void Run(HostMicrophone microphone, double seconds, CancellationToken interrupted)
    {
        (_microphone, _interrupted, _samplesLeft) = (microphone, interrupted, Math.Round(seconds * AudioFile.RateHz));
        _firmware.Run(this);
        Deliver();
        _receiver.Finish();
        if (_hasStopped)
        {
            throw new IOException("the microphone gives no audio; it may be unplugged, or this program may not use it");
        }
    }

    public void Dispose() => _recording?.Dispose();

    void IPitchOutput.Write(PitchFrame frame) => _speech.Enqueue((frame.Index, frame.SpeechConfidence));

    bool ILink.TrySend(byte[] bytes, int offset, int count)
    {
        _sent.AddRange(bytes.AsSpan(offset, count));
        return true;
    }

    int ILink.Receive(byte[] buffer) => 0;

    int IMicrophone.Read(out int lostSamples)
    {
        Deliver();
        lostSamples = 0;
        int emptyPolls = 0;
        while (_samplesLeft > 0 && !_hasStopped && !_view.IsClosed && !_interrupted.IsCancellationRequested)
        {
            _view.Refresh();
            ReadOnlySpan<float> samples = _microphone.Read(PollEvery, out int lost);
            lost = (int)Math.Min(lost, _samplesLeft);
            lostSamples += lost;
            _samplesLeft -= lost;
            for (int left = lost; left > 0; left -= AudioFile.RateHz)
            {
                _recording?.Write(new byte[Math.Min(left, AudioFile.RateHz) * sizeof(short)]);
            }

            if (!samples.IsEmpty)
            {
                byte[] pcm = Pcm.ToInt16(samples[..(int)Math.Min(samples.Length, _samplesLeft)]);
                _samplesLeft -= samples.Length;
                _recording?.Write(pcm);
                pcm.CopyTo(_pcm, 0);
                return pcm.Length;
            }

            _hasStopped = ++emptyPolls > MostEmptyPolls;
        }

        return 0;
    }

    private void Show(ReceivedFrame frame)
    {
        while (_speech.TryPeek(out (long Index, float Confidence) made) && made.Index <= frame.Index)
        {
            frame = frame with { SpeechConfidence = _speech.Dequeue().Confidence };
        }

        _view.Add(frame);
    }

    /// <summary>Outside the link, or the firmware would take a failure to write the view for a broken link.</summary>
    private void Deliver()
    {
        _receiver.Push([.. _sent]);
        _sent.Clear();
    }
}
