namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>
/// nanoCLR's threads: one runs at a time, until it waits or its quantum is over. Each is a desktop thread that holds
/// still unless it has the turn, so a simulation is repeatable.
/// </summary>
/// <param name="idleTicks">When no thread is ready, the runtime looks again only at multiples of this.</param>
internal sealed class Scheduler(VirtualClock clock, Power power, long idleTicks)
{
    public const long Never = long.MaxValue;

    private const long QuantumTicks = 20 * TimeSpan.TicksPerMillisecond;

    private readonly List<ManagedThread> _threads = [new()];
    private readonly List<System.Threading.Thread> _hosts = [];
    private int _running;
    private long _turnBeganTicks;

    public ManagedThread Running => _threads[_running];

    public bool IsOnMainThread => _running == 0;

    /// <summary>Whether every thread but the main one waits for an event.</summary>
    public bool OthersAreIdle => _threads.Skip(1).All(thread => thread.WakesAtTicks == Never);

    public void Start(Action body)
    {
        var thread = new ManagedThread();
        Hardware hardware = Hardware.Current;
        var host = new System.Threading.Thread(() => Host(thread, hardware, body)) { IsBackground = true };
        _threads.Add(thread);
        _hosts.Add(host);
        host.Start();
    }

    /// <summary>Gives the turn to the other threads that are ready, or will be before then.</summary>
    public void SleepUntil(long ticks)
    {
        power.ThrowIfCut();
        ManagedThread sleeper = Running;
        sleeper.WakesAtTicks = ticks;
        if (PassTurn() != sleeper)
        {
            sleeper.Turn.Wait();
        }

        power.ThrowIfCut();
    }

    public void EndQuantumIfDue()
    {
        if (clock.Ticks - _turnBeganTicks >= QuantumTicks && !power.IsCut)
        {
            SleepUntil(clock.Ticks);
        }
    }

    /// <summary>Called by the main thread, to end the others.</summary>
    public void Stop()
    {
        power.Cut(new OperationCanceledException("The board is switched off."));
        foreach (ManagedThread thread in _threads.Skip(1))
        {
            thread.Turn.Release();
        }

        _hosts.ForEach(host => host.Join());
    }

    private void Host(ManagedThread thread, Hardware hardware, Action body)
    {
        Hardware.Current = hardware;
        thread.Turn.Wait();
        try
        {
            power.ThrowIfCut();
            body();
        }
        catch (Exception failure)
        {
            power.Cut(failure);
        }

        thread.WakesAtTicks = Never;
        if (Running == thread)
        {
            PassTurn();
        }
    }

    private ManagedThread PassTurn()
    {
        // In rotation, so that the thread that gives up its turn comes last among those that are ready.
        ManagedThread giver = Running;
        int next = 0;
        long soonestTicks = Never;
        for (int step = 1; step <= _threads.Count; step++)
        {
            int index = (_running + step) % _threads.Count;
            long readyTicks = Math.Max(_threads[index].WakesAtTicks, clock.Ticks);
            (next, soonestTicks) = readyTicks < soonestTicks ? (index, readyTicks) : (next, soonestTicks);
        }

        if (soonestTicks == Never)
        {
            power.Cut(new InvalidOperationException("Every thread waits for ever."));
        }
        else if (soonestTicks > clock.Ticks)
        {
            clock.WaitUntil((soonestTicks + idleTicks - 1) / idleTicks * idleTicks);
        }

        _turnBeganTicks = clock.Ticks;
        _running = next;
        ManagedThread taker = Running;
        if (taker != giver)
        {
            taker.Turn.Release();
        }

        return taker;
    }

    internal sealed class ManagedThread
    {
        public SemaphoreSlim Turn { get; } = new(0);

        public long WakesAtTicks { get; set; }
    }
}
