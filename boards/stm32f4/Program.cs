namespace NanoPitch.Boards.Stm32F4
{
    /// <summary>The settings of an STM32F4 Discovery. The image fixes its pins, which docs/boards.md lists.</summary>
    internal static class Program
    {
        public static Stm32Board Configure() => new()
        {
            Pitch = new PitchSettings { Method = PitchMethod.Fused, MinHz = 50, MaxHz = 500 },
            Microphone = MicrophoneModel.Inmp441,
            BaudRate = 460_800,
            UartMode = OutputMode.Binary,
        };

        public static void Main() => Configure().Run();
    }
}
