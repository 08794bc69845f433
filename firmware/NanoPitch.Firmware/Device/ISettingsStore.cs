namespace NanoPitch
{
    /// <summary>
    /// Two places, 0 and 1, that each keep a record of up to 128 bytes over a power cycle. A write need not be atomic,
    /// but must leave the other place alone: use two files, or two sectors.
    /// </summary>
    public interface ISettingsStore
    {
        /// <summary>What the place holds, which may go on past the record; null or erased bytes for nothing.</summary>
        byte[]? Read(int place);

        /// <summary>Replaces what the place holds, and returns once it would survive a loss of power.</summary>
        void Write(int place, byte[] record);
    }
}
