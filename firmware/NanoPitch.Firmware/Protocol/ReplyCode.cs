namespace NanoPitch
{
    /// <summary>The outcome of a command. The values are those of the wire protocol.</summary>
    internal enum ReplyCode
    {
        Ok = 0,
        UnknownCommand = 1,
        BadRange = 2,
        BadThreshold = 3,
        BadMode = 4,
        NoAudioHere = 5,
        BadArgument = 6,
        TooLong = 7,
        NoStore = 8,
        StoreFailed = 9,
    }
}
