using NanoPitch.Desktop.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>How <c>monitor</c> shows a board.</summary>
internal interface IMonitorView
{
    /// <summary>Whether the user has asked to stop.</summary>
    bool IsClosed { get; }

    void Add(ReceivedFrame frame);

    /// <summary>Tells of a reply, a fault or a change of settings.</summary>
    void Note(string message);

    /// <summary>Tells why no frames come, or with null that they come again.</summary>
    void SetTrouble(string? message);

    /// <summary>Shows what has been added. It is called often, also while nothing arrives.</summary>
    void Refresh();

    /// <summary>Calls <paramref name="receive"/> with the view open.</summary>
    void Show(Action receive);
}
