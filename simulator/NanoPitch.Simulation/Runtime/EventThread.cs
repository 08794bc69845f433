namespace NanoPitch.Simulation.Runtime;

/// <summary>
/// nanoCLR raises its drivers' events in order on a thread of their own, which waits its turn like any.
/// </summary>
internal sealed class EventThread(Scheduler scheduler)
{
    private readonly Queue<Action> _waiting = [];
    private bool _hasStarted;

    public void Post(Action raise)
    {
        _waiting.Enqueue(raise);
        if (!_hasStarted)
        {
            _hasStarted = true;
            scheduler.Start(Serve);
        }

        scheduler.WakeWaiters();
    }

    private void Serve()
    {
        while (scheduler.WaitUntil(() => _waiting.Count > 0, Scheduler.Never))
        {
            _waiting.Dequeue()();
        }
    }
}
