namespace NanoPitch.Boards
{
    /// <summary>Who may hear the pitch, and send commands, over BLE.</summary>
    public enum BleAccess
    {
        /// <summary>Nobody: the radio stays off.</summary>
        Off,

        /// <summary>Anybody in range.</summary>
        Open,

        /// <summary>Whoever has paired with the passkey.</summary>
        Paired,
    }
}
