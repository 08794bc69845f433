using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>Passes what a board sends to the view and the recorder, until the time asked for is up.</summary>
internal sealed class MonitorSession
{
    private readonly BoardReceiver _board;
    private readonly IMonitorView _view;
    private readonly AudioRecorder? _recorder;
    private readonly long _mostFrames;
    private long? _firstFrame;
    private long? _firstHop;
    private bool _framesAreDone;
    private bool _audioIsDone;

    public MonitorSession(BoardReceiver board, IMonitorView view, AudioRecorder? recorder, long mostFrames)
    {
        (_board, _view, _recorder, _mostFrames) = (board, view, recorder, mostFrames);
        _audioIsDone = recorder is null;
        board.FrameReceived += TakeFrame;
        board.AudioReceived += TakeAudio;
        board.StatusReceived += TakeStatus;
        BoardNews.Follow(board, view.Note);
    }

    public bool IsTimeUp => _framesAreDone && _audioIsDone;

    public void Receive(IMonitorSource source, CancellationToken interrupted)
    {
        try
        {
            while (!interrupted.IsCancellationRequested && !_view.IsClosed && (!IsTimeUp || source.IsBusy)
                && source.Pump())
            {
                _view.Refresh();
            }
        }
        finally
        {
            _board.Flush();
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

    /// <summary>A paused board sends no frames, but its time goes on.</summary>
    private void TakeStatus(BoardStatus status)
    {
        if (status.Details is { IsPaused: true }
            && _board.NextIndex - (_firstFrame ??= _board.NextIndex) >= _mostFrames)
        {
            _framesAreDone = _audioIsDone = true;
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
