namespace NanoPitch
{
    /// <summary>The outcome of a command. The values are those of the wire protocol.</summary>
    internal enum ReplyCode
    {
        None = -1,
        Ok = 0,
        UnknownCommand = 1,
        BadRange = 2,
        BadThreshold = 3,
        BadMode = 4,
        NoAudioHere = 5,
    }
}
