namespace NanoPitch.Boards.Esp32S3
{
    /// <summary>The pins and settings of an ESP32-S3.</summary>
    internal static class Program
    {
        public static Esp32Board Configure() => new()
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
            BitClockPin = 5,
            WordSelectPin = 4,
            DataPin = 6,
            UartTxPin = 17,
            UartRxPin = 18,
            BaudRate = 460_800,
            UartMode = OutputMode.Binary,

            // Open lets anybody in range hear the pitch. Paired needs a BlePasskey of six digits.
            Ble = BleAccess.Off,
            BleMode = OutputMode.Binary,
        };

        public static void Main() => Configure().Run();
    }
}
