namespace NanoPitch.Simulation;

/// <summary>Whose drivers and timing a simulated board has.</summary>
public enum Chip
{
    /// <summary>An ESP32 or ESP32-S3.</summary>
    Esp32,

    /// <summary>An STM32F4.</summary>
    Stm32,
}
