namespace NanoPitch
{
    /// <summary>What a device's store holds. The values are those of the wire protocol.</summary>
    public enum StoreState
    {
        /// <summary>The device has no store.</summary>
        None = 0,

        /// <summary>No settings, so the device starts with the program's own.</summary>
        Empty = 1,

        /// <summary>Settings, which the device starts with.</summary>
        Saved = 2,

        /// <summary>Nothing that can be read, so the device has started with the program's own settings.</summary>
        Damaged = 3,

        /// <summary>The last write failed, and left the settings from before it or from after.</summary>
        WriteFailed = 4,

        /// <summary>A write is under way, or about to be.</summary>
        Writing = 5,
    }
}
