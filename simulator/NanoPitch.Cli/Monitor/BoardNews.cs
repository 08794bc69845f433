using NanoPitch.Simulator.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>Puts into words what has gone wrong, or come right, from one status to the next.</summary>
internal sealed class BoardNews(BoardReceiver board, Action<string> note, string subject = "the board")
{
    private BoardStatus? _previous;
    private int _restarts;

    public void Compare(BoardStatus status)
    {
        if (board.Restarts > _restarts)
        {
            _restarts = board.Restarts;
            _previous = null;
            note("the board restarted; time goes on from where it was");
        }

        BoardStatus before = _previous ?? status with { HasSignal = true };
        _previous = status;
        if (status.HasSignal != before.HasSignal)
        {
            note(status.HasSignal ? "the microphone has a signal again" : "no signal from the microphone");
        }

        if (status.Slot != before.Slot)
        {
            note($"the microphone was found in slot {status.Slot}");
        }

        if (status.Overruns != before.Overruns)
        {
            note($"{subject} fell behind, and lost {status.LostMilliseconds - before.LostMilliseconds} ms of audio");
        }

        if (status.DroppedFrames != before.DroppedFrames)
        {
            note(
                "the link was slow or blocked, "
                + $"so the board dropped {status.DroppedFrames - before.DroppedFrames} frames");
        }
    }
}
