namespace NanoPitch.Cli.Monitor;

/// <summary>Where <c>monitor</c> gets a board's bytes.</summary>
internal interface IMonitorSource : IDisposable
{
    /// <summary>Whether commands are still on their way.</summary>
    bool IsBusy { get; }

    /// <summary>Hands the receiver the next few bytes, waiting a little for them. False at the end.</summary>
    bool Pump();
}
