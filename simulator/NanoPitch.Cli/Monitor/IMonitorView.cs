using NanoPitch.Simulator.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>How <c>monitor</c> shows a board.</summary>
internal interface IMonitorView
{
    void Add(ReceivedFrame frame);

    /// <summary>Tells of a reply, a fault or a change of settings.</summary>
    void Note(string message);

    /// <summary>Shows what has been added. It is called often, also while nothing arrives.</summary>
    void Refresh();

    /// <summary>Calls <paramref name="receive"/> with the view open.</summary>
    void Show(Action receive);
}
