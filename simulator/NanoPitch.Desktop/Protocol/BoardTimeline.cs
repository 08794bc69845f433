namespace NanoPitch.Desktop.Protocol;

/// <summary>
/// Maps a board's frame numbers, which wrap and start again, to places that never go back. The web monitor follows
/// the same rules, and tests/streams holds both to them.
/// </summary>
internal sealed class BoardTimeline
{
    /// <summary>A jump this short is believed without a status, so that a noisy line delays nothing.</summary>
    public const int ShortJumpFrames = 100;

    /// <summary>A status's number that passes 2^32 by a longer jump than this, an hour, has started again.</summary>
    private const uint LongestWrapFrames = 360_000;

    // The board's number for the frame at NextIndex. Its upper half is known once a status has come.
    private uint _nextNumber;
    private BoardStatus? _status;
    private bool _hasFrames;
    private long _missingFrames;

    public event Action? Restarted;

    public bool HasBegun { get; private set; }

    public long NextIndex { get; private set; }

    /// <summary>Frames missing after the first one, but for those of a pause, which were never made.</summary>
    public long LostFrames { get; private set; }

    /// <summary>How many frames a packet with this counter skips, unless the board has restarted.</summary>
    public ushort JumpTo(ushort counter) => (ushort)(counter - _nextNumber);

    /// <summary>Whether only a status can tell what became of the frames before this counter.</summary>
    public bool Doubts(ushort counter) => HasBegun && JumpTo(counter) > Math.Min(counter, (ushort)ShortJumpFrames);

    /// <summary>Goes to a counter of which no status tells. A long jump past 0 is likelier a restart.</summary>
    public void MoveTo(ushort counter)
    {
        if (HasBegun && JumpTo(counter) > Math.Max(counter, (ushort)ShortJumpFrames))
        {
            Restart(counter);
        }
        else
        {
            MoveOn(JumpTo(counter));
        }
    }

    /// <summary>Goes to a frame that lies so far before a status, if there is room for it in the same run.</summary>
    public bool TryMoveBefore(BoardStatus status, long framesBefore)
    {
        uint? ahead = FramesUntil(status);
        if (framesBefore > (ahead ?? status.NextFrame))
        {
            return false;
        }

        uint number = status.NextFrame - (uint)framesBefore;
        if (ahead is uint frames)
        {
            // A pause begins a little before the first status that tells of it.
            bool beginsPause = framesBefore == 0 && frames <= ShortJumpFrames && status.Details is { IsPaused: true };
            _status = beginsPause ? status : _status;
            MoveOn(frames - (uint)framesBefore);
        }
        else
        {
            Restart(number);
        }

        (_nextNumber, _status) = (number, status);
        return true;
    }

    public (long Index, long MissingBefore) TakeFrame()
    {
        long missing = _missingFrames;
        (_hasFrames, _missingFrames) = (true, 0);
        _nextNumber++;
        return (NextIndex++, missing);
    }

    /// <summary>Null if the status is of a new run, or of another board.</summary>
    private uint? FramesUntil(BoardStatus status)
    {
        uint ahead = status.NextFrame - _nextNumber;
        if (_status is not BoardStatus before)
        {
            return !HasBegun ? ahead : (ushort)ahead <= status.NextFrame ? (ushort)ahead : null;
        }

        bool wentBack = status.NextFrame < _nextNumber && ahead > LongestWrapFrames;
        return wentBack || (int)(status.Overruns - before.Overruns) < 0
            || status.Details?.BoardId != before.Details?.BoardId ? null : ahead;
    }

    private void MoveOn(uint frames)
    {
        HasBegun = true;
        _nextNumber += frames;
        NextIndex += frames;
        if (_hasFrames)
        {
            _missingFrames += frames;
            LostFrames += _status?.Details?.IsPaused == true ? 0 : frames;
        }
    }

    private void Restart(uint number)
    {
        (_nextNumber, _status) = (number, null);
        Restarted?.Invoke();
    }
}
