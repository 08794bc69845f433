using System.Runtime.CompilerServices;
using System.Text;
using NanoPitch.Simulation.Runtime;
using NanoPitch.Simulation.StandIns;
using HostThread = System.Threading.Thread;

namespace NanoPitch.Simulation.Programs;

/// <summary>
/// What a user's program calls in place of the desktop's runtime. Its threads and timers are real objects that never
/// start, each standing for one of the board's.
/// </summary>
internal static class RuntimeCalls
{
    private static readonly ConditionalWeakTable<HostThread, ProgramThread> Threads = [];
    private static readonly ConditionalWeakTable<Timer, VirtualTimer> Timers = [];

    private static Scheduler Scheduler => Hardware.Current.Scheduler;

    public static void ThrowIfSwitchedOff() => Hardware.Current.Power.ThrowIfCut();

    public static void Refuse(string call)
    {
        Hardware.Current.Power.Cut(new NotSupportedException($"The simulated board has no {call}."));
        ThrowIfSwitchedOff();
    }

    [Replaces("DateTime.get_UtcNow")]
    public static System.DateTime UtcNow()
    {
        Hardware.Current.Poll();
        return VirtualDateTime.UtcNow;
    }

    [Replaces("Environment.get_TickCount64")]
    public static long TickCount64()
    {
        Hardware.Current.Poll();
        return VirtualEnvironment.TickCount64;
    }

    [Replaces("Thread.Sleep")]
    public static void Sleep(int milliseconds) => VirtualThread.Sleep(milliseconds);

    [Replaces("Thread.Sleep")]
    public static void Sleep(TimeSpan time) => Sleep(Milliseconds(time));

    [Replaces("Thread..ctor")]
    public static HostThread NewThread(ThreadStart start)
    {
        HostThread thread = new(start);
        Threads.Add(thread, new(start));
        return thread;
    }

    [Replaces("Thread.Start")]
    public static void Start(HostThread thread)
    {
        ProgramThread own = Own(thread);
        own.Started = own.Started is null ? Scheduler.Start(own.Body.Invoke) : throw new ThreadStateException();
    }

    [Replaces("Thread.get_IsAlive")]
    public static bool IsAlive(HostThread thread) => Own(thread).Started is { HasEnded: false };

    [Replaces("Thread.Join")]
    public static void Join(HostThread thread) => Join(thread, Timeout.Infinite);

    [Replaces("Thread.Join")]
    public static bool Join(HostThread thread, int milliseconds) =>
        Scheduler.WaitUntil(() => !IsAlive(thread), Scheduler.TicksAfter(milliseconds));

    [Replaces("Thread.Join")]
    public static bool Join(HostThread thread, TimeSpan time) => Join(thread, Milliseconds(time));

    [Replaces("WaitHandle.WaitOne")]
    public static bool WaitOne(WaitHandle handle) => WaitOne(handle, Timeout.Infinite, false);

    [Replaces("WaitHandle.WaitOne")]
    public static bool WaitOne(WaitHandle handle, int milliseconds, bool exitContext) =>
        Scheduler.WaitUntil(() => handle.WaitOne(0, exitContext), Scheduler.TicksAfter(milliseconds));

    [Replaces("EventWaitHandle.Set")]
    public static bool Set(EventWaitHandle handle)
    {
        Scheduler.WakeWaiters();
        return handle.Set();
    }

    [Replaces("Monitor.Enter")]
    public static void Enter(object gate) => Scheduler.WaitUntil(() => Monitor.TryEnter(gate), Scheduler.Never);

    [Replaces("Monitor.Enter")]
    public static void Enter(object gate, ref bool isTaken)
    {
        Enter(gate);
        isTaken = true;
    }

    [Replaces("Monitor.Exit")]
    public static void Exit(object gate)
    {
        Monitor.Exit(gate);
        Scheduler.WakeWaiters();
    }

    [Replaces("Timer..ctor")]
    public static Timer NewTimer(TimerCallback callback, object? state, int dueMilliseconds, int periodMilliseconds)
    {
        Timer timer = new(callback);
        Timers.Add(timer, new(Hardware.Current, () =>
        {
            // This fails once the timer is disposed of.
            bool isWanted = timer.Change(Timeout.Infinite, Timeout.Infinite);
            (isWanted ? callback : null)?.Invoke(state);
            return isWanted;
        }));
        Change(timer, dueMilliseconds, periodMilliseconds);
        return timer;
    }

    [Replaces("Timer..ctor")]
    public static Timer NewTimer(TimerCallback callback, object? state, TimeSpan due, TimeSpan period) =>
        NewTimer(callback, state, Milliseconds(due), Milliseconds(period));

    [Replaces("Timer.Change")]
    public static bool Change(Timer timer, int dueMilliseconds, int periodMilliseconds)
    {
        Timers.GetValue(timer, _ => throw new ArgumentException("The timer is not the program's own."))
            .Change(dueMilliseconds, periodMilliseconds);
        return true;
    }

    [Replaces("Timer.Change")]
    public static bool Change(Timer timer, TimeSpan due, TimeSpan period) =>
        Change(timer, Milliseconds(due), Milliseconds(period));

    [Replaces("File.Exists")]
    public static bool Exists(string path) => VirtualFile.Exists(path);

    [Replaces("File.Delete")]
    public static void Delete(string path) => Hardware.Current.Flash.Files.Remove(path);

    [Replaces("File.ReadAllBytes")]
    public static byte[] ReadAllBytes(string path) => VirtualFile.ReadAllBytes(path);

    [Replaces("File.WriteAllBytes")]
    public static void WriteAllBytes(string path, byte[] bytes) => VirtualFile.WriteAllBytes(path, bytes);

    [Replaces("File.ReadAllText")]
    public static string ReadAllText(string path) => Encoding.UTF8.GetString(ReadAllBytes(path));

    [Replaces("File.WriteAllText")]
    public static void WriteAllText(string path, string text) => WriteAllBytes(path, Encoding.UTF8.GetBytes(text));

    private static int Milliseconds(TimeSpan time) => checked((int)time.TotalMilliseconds);

    private static ProgramThread Own(HostThread thread) =>
        Threads.GetValue(thread, _ => throw new ArgumentException("The thread is not one that the program made."));

    private sealed record ProgramThread(ThreadStart Body)
    {
        public Scheduler.ManagedThread? Started { get; set; }
    }
}
