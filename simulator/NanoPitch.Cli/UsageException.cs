namespace NanoPitch.Cli;

/// <summary>The command line asks for something impossible. The message is shown as it is.</summary>
internal sealed class UsageException(string message) : Exception(message);
