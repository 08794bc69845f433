using System.Runtime.InteropServices;

namespace NanoPitch.Cli;

/// <summary>
/// Turns Ctrl-C and the other signals to end into a cancellation. A command that does not end on it, as when its output
/// is blocked, is ended after a while or on the second signal, in a way that still deletes temporary files.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Interrupt),
    ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in _registrations)
        {
            registration.Dispose();
        }
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;

        // A window that closes sends SIGHUP twice, once by way of the shell.
        Task.Delay(_source.IsCancellationRequested && signal.Signal != PosixSignal.SIGHUP ? TimeSpan.Zero : Grace)
            .ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        _source.Cancel();
    }
}
