using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>Puts into words what has gone wrong, or come right, from one status to the next.</summary>
internal sealed class BoardNews(Action<string> note, string subject)
{
    private BoardStatus? _previous;

    public static void Follow(BoardReceiver board, Action<string> note, string subject = "the board")
    {
        var news = new BoardNews(note, subject);
        board.Restarted += news.TellOfRestart;
        board.StatusReceived += news.Compare;
    }

    private void TellOfRestart()
    {
        _previous = null;
        note("the board restarted; time goes on from where it was");
    }

    private void Compare(BoardStatus status)
    {
        BoardStatus before = _previous ?? status with { HasSignal = true };
        if (status.Details is not null)
        {
            Compare(_previous?.Details, status.Details);
        }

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

    private void Compare(BoardDetails? before, BoardDetails now)
    {
        if (now.Store == StoreState.Damaged && before?.Store != now.Store)
        {
            note("the board's saved settings are damaged, so it uses its program's own; send save or defaults");
        }

        if (now.IsPaused != (before?.IsPaused ?? false))
        {
            note(now.IsPaused ? "the board is paused" : "the board has resumed");
        }

        if (now.IsMeasuringTalker != (before?.IsMeasuringTalker ?? false))
        {
            note(now.IsMeasuringTalker
                ? "the board is measuring the talker; speak for a few seconds"
                : $"the board has stopped measuring the talker: {now.Settings}");
        }
    }
}
