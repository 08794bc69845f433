using NanoPitch.Simulation;

namespace NanoPitch.Cli.Simulate;

/// <summary>The programs in boards/.</summary>
internal static class BoardPrograms
{
    public static readonly (string Name, Chip Chip, Type Program)[] All =
    [
        ("esp32", Chip.Esp32, typeof(Boards.Esp32.Program)),
        ("esp32s3", Chip.Esp32, typeof(Boards.Esp32S3.Program)),
        ("stm32", Chip.Stm32, typeof(Boards.Stm32F4.Program)),
    ];
}
