namespace NanoPitch
{
    internal enum PacketType
    {
        Frames = 1,
        Status = 2,
        Reply = 3,
        Audio = 4,
    }
}
