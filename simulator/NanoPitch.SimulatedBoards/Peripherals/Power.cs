using System.Runtime.ExceptionServices;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>
/// A board survives any exception, so one that belongs to the simulation, such as a full disk or a call that would
/// hang a real board, cannot be thrown through it. It cuts the power, and is thrown when the board has stopped.
/// </summary>
internal sealed class Power
{
    private ExceptionDispatchInfo? _cause;

    public bool IsCut => _cause is not null;

    public void Cut(Exception cause) => _cause ??= ExceptionDispatchInfo.Capture(cause);

    public void ThrowIfCut() => _cause?.Throw();
}
