namespace NanoPitch.Simulation.Runtime;

/// <summary>A board from power-on to power-off.</summary>
internal static class Lifetime
{
    /// <summary>How long a program may go on after its recording, to send what it has queued.</summary>
    private const double DrainSeconds = 1;
    private const double WatchSeconds = 0.1;

    public static void Run(Hardware hardware, Action program)
    {
        if (hardware.HasStarted)
        {
            throw new InvalidOperationException("A board runs once. CyclePower gives it back for another run.");
        }

        if (hardware.Microphone.Recording.IsEmpty)
        {
            throw new InvalidOperationException("A run lasts as long as its recording, so call Microphone.Play first.");
        }

        hardware.HasStarted = true;
        Hardware.Current = hardware;
        WatchForTheEnd(hardware);
        try
        {
            program();
            while (!hardware.Scheduler.OthersAreIdle)
            {
                Thread.Sleep(10);
            }
        }
        catch (Exception failure)
        {
            hardware.Power.Cut(failure);
        }
        finally
        {
            hardware.Scheduler.Stop();
            Hardware.Leave();
        }

        hardware.Power.ThrowIfFailed();
        hardware.StopCause?.Throw();
    }

    /// <summary>For a program that never returns, or never reads its microphone.</summary>
    private static void WatchForTheEnd(Hardware hardware)
    {
        Action look = null!;
        look = () =>
        {
            hardware.Interrupted.ThrowIfCancellationRequested();
            if (hardware.Clock.Seconds >= hardware.Microphone.Recording.KnownEndSeconds + DrainSeconds)
            {
                hardware.Power.SwitchOff();
            }

            hardware.Clock.At(hardware.Clock.Seconds + WatchSeconds, look);
        };
        hardware.Clock.At(WatchSeconds, look);
    }
}
