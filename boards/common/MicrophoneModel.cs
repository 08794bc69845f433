namespace NanoPitch.Boards
{
    /// <summary>I2S microphones.</summary>
    public enum MicrophoneModel
    {
        /// <summary>24 bits, run at 8 kHz. Also for any microphone that works from a 512 kHz bit clock.</summary>
        Inmp441 = 0,

        /// <summary>
        /// 18 bits on a large DC offset, run at 16 kHz. Also for any microphone that sleeps below a 1 MHz bit clock.
        /// </summary>
        Sph0645 = 1,
    }
}
