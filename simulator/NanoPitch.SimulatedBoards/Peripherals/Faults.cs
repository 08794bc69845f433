namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>The calls into drivers and the runtime that can be made to throw.</summary>
[Flags]
internal enum Faults
{
    None = 0,
    MicrophoneOpen = 1 << 0,
    MicrophoneRead = 1 << 1,
    UartOpen = 1 << 2,
    UartWrite = 1 << 3,
    UartRead = 1 << 4,
    RadioStart = 1 << 5,
    Notify = 1 << 6,

    /// <summary>The main loop itself, outside every driver, once.</summary>
    Runtime = 1 << 7,
    FileWrite = 1 << 8,
}
