namespace NanoPitch
{
    /// <summary>Hears that talk has started or ended.</summary>
    /// <param name="frameIndex">The first frame of the talk, or the first after it, which may never come.</param>
    public delegate void TalkHandler(long frameIndex);
}
