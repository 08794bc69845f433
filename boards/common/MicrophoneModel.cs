namespace NanoPitch.Boards
{
    /// <summary>I2S microphones. The value is the sample rate that each is run at.</summary>
    internal enum MicrophoneModel
    {
        /// <summary>24 bits. Also for any microphone that works from a 512 kHz bit clock.</summary>
        Inmp441 = 8000,

        /// <summary>
        /// 18 bits on a large DC offset. Also for any microphone that sleeps below a 1 MHz bit clock.
        /// </summary>
        Sph0645 = 16000,
    }
}
