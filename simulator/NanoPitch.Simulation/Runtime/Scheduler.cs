namespace NanoPitch.Simulation.Runtime;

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
    private bool _hasWoken;

    public ManagedThread Running => _threads[_running];

    public bool IsOnMainThread => _running == 0;

    /// <summary>Whether every thread but the main one waits for an event.</summary>
    public bool OthersAreIdle => _threads.Skip(1).All(thread => thread.WakesAtTicks == Never);

    /// <summary>When a time-out from now ends.</summary>
    public long TicksAfter(int milliseconds) => milliseconds switch
    {
        Timeout.Infinite => Never,
        < 0 => throw new ArgumentOutOfRangeException(nameof(milliseconds)),
        _ => clock.Ticks + (milliseconds * TimeSpan.TicksPerMillisecond),
    };

    public ManagedThread Start(Action body)
    {
        power.ThrowIfCut();
        var thread = new ManagedThread();
        Hardware hardware = Hardware.Current;
        var host = new System.Threading.Thread(() => Host(thread, hardware, body)) { IsBackground = true };
        _threads.Add(thread);
        _hosts.Add(host);
        host.Start();
        _hasWoken = true;
        return thread;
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

    /// <summary>Looks again after each <see cref="WakeWaiters"/>. Returns false if the deadline comes first.</summary>
    public bool WaitUntil(Func<bool> isReady, long deadlineTicks)
    {
        ManagedThread waiter = Running;
        while (!isReady())
        {
            if (clock.Ticks >= deadlineTicks)
            {
                return false;
            }

            waiter.IsWaiting = true;
            SleepUntil(deadlineTicks);
            waiter.IsWaiting = false;
        }

        return true;
    }

    public void WakeWaiters()
    {
        foreach (ManagedThread thread in _threads.Where(thread => thread.IsWaiting))
        {
            (thread.WakesAtTicks, _hasWoken) = (0, true);
        }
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
        power.SwitchOff();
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

        (thread.WakesAtTicks, thread.HasEnded) = (Never, true);
        if (Running == thread)
        {
            WakeWaiters();
            PassTurn();
        }
    }

    private ManagedThread PassTurn()
    {
        ManagedThread giver = Running;
        (int next, long readyTicks) = Soonest();
        while (readyTicks > clock.Ticks && !Idle(readyTicks) && !power.IsCut)
        {
            (next, readyTicks) = Soonest();
        }

        // Without power the main thread unwinds first, and then stops the others.
        (_running, _turnBeganTicks) = (power.IsCut ? 0 : next, clock.Ticks);
        ManagedThread taker = Running;
        if (taker != giver)
        {
            taker.Turn.Release();
        }

        return taker;
    }

    /// <summary>In rotation, so that the thread that gives up its turn comes last among those that are ready.</summary>
    private (int Index, long ReadyTicks) Soonest()
    {
        (int Index, long ReadyTicks) soonest = (0, Never);
        for (int step = 1; step <= _threads.Count; step++)
        {
            int index = (_running + step) % _threads.Count;
            long readyTicks = Math.Max(_threads[index].WakesAtTicks, clock.Ticks);
            soonest = readyTicks < soonest.ReadyTicks ? (index, readyTicks) : soonest;
        }

        return soonest;
    }

    /// <summary>Returns false if something woke a thread before then.</summary>
    private bool Idle(long untilTicks)
    {
        long endTicks = untilTicks == Never ? Never : (untilTicks + idleTicks - 1) / idleTicks * idleTicks;
        for (_hasWoken = false; clock.Ticks < endTicks && !_hasWoken && !power.IsCut;)
        {
            clock.WaitUntil(Math.Min(endTicks, clock.NextEventTicks));
        }

        return clock.Ticks >= endTicks;
    }

    internal sealed class ManagedThread
    {
        public SemaphoreSlim Turn { get; } = new(0);

        public long WakesAtTicks { get; set; }

        public bool IsWaiting { get; set; }

        public bool HasEnded { get; set; }
    }
}
