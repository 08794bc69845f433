namespace NanoPitch.Simulation;

/// <summary>The calls into drivers and the runtime that can be made to throw.</summary>
[Flags]
public enum Faults
{
    /// <summary>Everything works.</summary>
    None = 0,

    /// <summary>Starting the I2S bus.</summary>
    MicrophoneOpen = 1 << 0,

    /// <summary>Reading from it.</summary>
    MicrophoneRead = 1 << 1,

    /// <summary>Opening any serial port.</summary>
    UartOpen = 1 << 2,

    /// <summary>Writing to one.</summary>
    UartWrite = 1 << 3,

    /// <summary>Reading from one.</summary>
    UartRead = 1 << 4,

    /// <summary>Starting BLE.</summary>
    RadioStart = 1 << 5,

    /// <summary>Sending a notification.</summary>
    Notify = 1 << 6,

    /// <summary>The main loop itself, outside every driver, once.</summary>
    Runtime = 1 << 7,

    /// <summary>Writing a file.</summary>
    FileWrite = 1 << 8,
}
