using System.Runtime.ExceptionServices;

namespace NanoPitch.Simulation.Runtime;

/// <summary>
/// A board survives any exception, so one that belongs to the simulation, such as a full disk or a call that would
/// hang a real board, cannot be thrown through it. It cuts the power, and is thrown when the board has stopped.
/// </summary>
internal sealed class Power
{
    private ExceptionDispatchInfo? _failure;

    public bool IsCut { get; private set; }

    public void SwitchOff() => IsCut = true;

    /// <summary>Only the first cause counts. Later exceptions are the program's threads unwinding.</summary>
    public void Cut(Exception cause)
    {
        _failure = IsCut ? _failure : ExceptionDispatchInfo.Capture(cause);
        IsCut = true;
    }

    /// <summary>Unwinds the calling thread.</summary>
    public void ThrowIfCut()
    {
        if (IsCut)
        {
            throw new OperationCanceledException("The simulated board is switched off.");
        }
    }

    public void ThrowIfFailed() => _failure?.Throw();
}
