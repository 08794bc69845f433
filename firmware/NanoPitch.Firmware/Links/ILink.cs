namespace NanoPitch
{
    /// <summary>A board's connection to a listener. Neither call may wait for that listener.</summary>
    public interface ILink
    {
        /// <summary>Sends bytes. False, or an exception, means that they went to no listener.</summary>
        bool TrySend(byte[] bytes, int offset, int count);

        /// <summary>Fills the buffer with bytes already received, and returns how many; 0 if there are none.</summary>
        int Receive(byte[] buffer);
    }
}
