using NanoPitch.Simulator.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>Passes what a board sends to the view and the recorder, until the time asked for is up.</summary>
internal sealed class MonitorSession
{
    private readonly IMonitorView _view;
    private readonly AudioRecorder? _recorder;
    private readonly long _mostFrames;
    private long? _firstFrame;
    private long? _firstHop;
    private bool _framesAreDone;
    private bool _audioIsDone;

    public MonitorSession(BoardReceiver board, IMonitorView view, AudioRecorder? recorder, long mostFrames)
    {
        _view = view;
        _recorder = recorder;
        _mostFrames = mostFrames;
        _audioIsDone = recorder is null;
        board.FrameReceived += TakeFrame;
        board.AudioReceived += TakeAudio;
        BoardNews.Follow(board, view.Note);
    }

    public void Receive(IMonitorSource source, CancellationToken interrupted)
    {
        while (!interrupted.IsCancellationRequested && !_view.IsClosed
            && (!_framesAreDone || !_audioIsDone || source.IsBusy) && source.Pump())
        {
            _view.Refresh();
        }
    }

    private void TakeFrame(ReceivedFrame frame)
    {
        _framesAreDone = frame.Index - (_firstFrame ??= frame.Index) >= _mostFrames;
        if (!_framesAreDone)
        {
            _view.Add(frame);
        }
    }

    private void TakeAudio(long hop, ReadOnlySpan<byte> pcm)
    {
        _audioIsDone |= hop - (_firstHop ??= hop) >= _mostFrames;
        if (!_audioIsDone)
        {
            _recorder!.Add(hop, pcm);
        }
    }
}
