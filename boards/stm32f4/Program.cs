namespace NanoPitch.Boards.Stm32F4
{
    /// <summary>The settings of an STM32F4 Discovery. The image fixes its pins, which docs/boards.md lists.</summary>
    internal static class Program
    {
        public static Stm32Board Configure() => new()
        {
            // The image must hold the method: see NANOPITCH_METHODS in docs/boards.md.
            Pitch = new()
            {
                Method = PitchMethod.Fused,
                Voicing = VoicingMode.MethodDefault,
                MinHz = 50,
                MaxHz = 500,
                TalkerLevelDb = 0, // For a headset, the wearer's level; the command measure-talker finds it.
                NearTalker = false, // True learns that level instead.
                Options = PitchOptions.None, // LowDelay, IdleGate, or both.
            },
            Microphone = MicrophoneModel.Inmp441,
            BaudRate = 460_800,
            UartMode = OutputMode.Binary,
        };

        public static void Main() => Configure().Run();
    }
}
