namespace NanoPitch.Boards.Esp32
{
    /// <summary>The pins and settings of an ESP32. GPIO 16 and 17 are left to the PSRAM of WROVER modules.</summary>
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
            BitClockPin = 26,
            WordSelectPin = 25,
            DataPin = 33,
            UartTxPin = 22,
            UartRxPin = 21,
            BaudRate = 460_800,
            UartMode = OutputMode.Binary,

            // Open lets anybody in range hear the pitch. Paired needs a BlePasskey of six digits.
            Ble = BleAccess.Off,
            BleMode = OutputMode.Binary,
        };

        public static void Main() => Configure().Run();
    }
}
