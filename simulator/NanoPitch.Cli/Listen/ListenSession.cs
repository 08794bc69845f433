using System.Diagnostics;
using NanoPitch.Cli.Monitor;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Listen;

/// <summary>
/// Runs a board's firmware on a microphone, with a view for its link. So flags and faults are a board's.
/// </summary>
internal sealed class ListenSession : IMicrophone, ILink, IDisposable
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly List<byte> _sent = [];
    private readonly PitchDevice _firmware;
    private readonly BoardReceiver _receiver;
    private readonly IMonitorView _view;
    private readonly string? _recordingPath;
    private readonly byte[] _pcm = new byte[AudioFile.RateHz * sizeof(short)];
    private WavWriter? _recording;
    private HostMicrophone _microphone = null!;
    private CancellationToken _interrupted;
    private double _samplesLeft;
    private bool _hasStopped;

    public ListenSession(TrackerChoice choice, BoardReceiver receiver, IMonitorView view, string? recordingPath)
    {
        (_receiver, _view, _recordingPath) = (receiver, view, recordingPath);

        // As a recording holds it, so that tracking that again gives the same rows.
        PitchSettings settings = choice.ToSettings();
        settings.SlotBits = 16;
        _firmware = new PitchDevice(settings);
        _firmware.AddUart(this, LinkProfile.HighestBaudRate, OutputMode.Binary);
        receiver.FrameReceived += view.Add;
        BoardNews.Follow(receiver, view.Note, "the reader of the output");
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
        var sinceAudio = Stopwatch.StartNew();
        while (_samplesLeft > 0 && !_hasStopped && !_view.IsClosed && !_interrupted.IsCancellationRequested)
        {
            _view.Refresh();
            ReadOnlySpan<float> samples = _microphone.Read(PollEvery, out int lost);
            lostSamples += lost;
            _recording?.Write(new byte[(long)lost * sizeof(short)]);
            _samplesLeft = Math.Max(0, _samplesLeft - lost);
            if (!samples.IsEmpty)
            {
                byte[] pcm = Pcm.ToInt16(samples[..(int)Math.Min(samples.Length, _samplesLeft)]);
                _samplesLeft -= samples.Length;

                // An older file is replaced only once there is something to put in its place.
                _recording ??= _recordingPath is null ? null : new WavWriter(_recordingPath);
                _recording?.Write(pcm);
                pcm.CopyTo(_pcm, 0);
                return pcm.Length;
            }

            _hasStopped = sinceAudio.Elapsed > Patience;
        }

        return 0;
    }

    /// <summary>Outside the link, or the firmware would take a failure to write the view for a broken link.</summary>
    private void Deliver()
    {
        _receiver.Push([.. _sent]);
        _sent.Clear();
    }
}
