using System.Diagnostics;
using NanoPitch.Cli.Monitor;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Listen;

/// <summary>
/// Runs a board's firmware on a microphone, with a view for its link. So flags and faults are a board's.
/// </summary>
internal sealed class ListenSession : ILink, IDisposable
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly List<byte> _sent = [];
    private readonly LinkRouter _firmware;
    private readonly BoardReceiver _receiver;
    private readonly IMonitorView _view;
    private readonly string? _recordingPath;
    private WavWriter? _recording;

    public ListenSession(TrackerChoice choice, BoardReceiver receiver, IMonitorView view, string? recordingPath)
    {
        (_receiver, _view, _recordingPath) = (receiver, view, recordingPath);

        // As a recording holds it, so that tracking that again gives the same rows.
        PitchSettings settings = choice.ToSettings();
        settings.SlotBits = 16;
        _firmware = new LinkRouter(settings);
        _firmware.Add(this, LinkProfile.Uart(LinkProfile.HighestBaudRate), OutputMode.Binary);
        receiver.FrameReceived += view.Add;
        receiver.StatusReceived += new BoardNews(receiver, view.Note, "the reader of the output").Compare;
    }

    public void Run(HostMicrophone microphone, double seconds, CancellationToken interrupted)
    {
        double samplesLeft = Math.Round(seconds * AudioFile.RateHz);
        var sinceAudio = Stopwatch.StartNew();
        bool hasStopped = false;
        while (samplesLeft > 0 && !hasStopped && !_view.IsClosed && !interrupted.IsCancellationRequested)
        {
            ReadOnlySpan<float> samples = microphone.Read(PollEvery, out int lostSamples);
            if (lostSamples > 0)
            {
                _firmware.State.NoteOverrun(lostSamples);
                _recording?.Write(new byte[(long)lostSamples * sizeof(short)]);
                samplesLeft = Math.Max(0, samplesLeft - lostSamples);
            }

            if (!samples.IsEmpty)
            {
                Track(Pcm.ToInt16(samples[..(int)Math.Min(samples.Length, samplesLeft)]));
                samplesLeft -= samples.Length;
                sinceAudio.Restart();
            }

            hasStopped = sinceAudio.Elapsed > Patience;
            _view.Refresh();
        }

        _firmware.Flush();
        Deliver();
        if (hasStopped)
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

    /// <summary>An older file is replaced only once there is something to put in its place.</summary>
    private void Track(byte[] pcm)
    {
        _recording ??= _recordingPath is null ? null : new WavWriter(_recordingPath);
        _recording?.Write(pcm);
        _firmware.State.Tracker.Write(pcm, 0, pcm.Length);
        Deliver();
    }

    /// <summary>Outside the firmware, which would take a failure to write the view for a broken link.</summary>
    private void Deliver()
    {
        _receiver.Push([.. _sent]);
        _sent.Clear();
    }
}
