using System.Runtime.ExceptionServices;
using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;

// The parts of the boards' classes that only a simulation has.
namespace NanoPitch.Boards;

public abstract partial class Board
{
    partial void OnOpening()
    {
        Hardware hardware = Hardware.Current;
        try
        {
            Chip chip = this is Esp32Board ? Chip.Esp32 : Chip.Stm32;
            if (chip != hardware.Chip)
            {
                throw new InvalidOperationException($"This program needs a new SimulatedBoard(Chip.{chip}).");
            }

            hardware.BoardOpening?.Invoke(this);
        }
        catch (Exception failure)
        {
            hardware.Power.Cut(failure);
            throw;
        }
    }

    partial void OnOpened(Exception? failure)
    {
        Hardware hardware = Hardware.Current;
        (hardware.Device, hardware.StopCause) =
            (_device, failure is null ? null : ExceptionDispatchInfo.Capture(failure));
        try
        {
            hardware.BoardOpened?.Invoke(failure);
        }
        catch (Exception cause)
        {
            hardware.Power.Cut(cause);
            throw;
        }

        // What was due at power-on happens before the program goes on.
        hardware.Clock.Work(0);
    }
}

public abstract partial class BoardMicrophone
{
    int IMicrophone.Read(out int lostSamples) => Hardware.Current.Capture.Read(this, out lostSamples);
}
