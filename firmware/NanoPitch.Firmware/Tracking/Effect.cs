namespace NanoPitch
{
    /// <summary>Something to do. Unlike System.Action it is ours, so a check can find all that it calls.</summary>
    internal delegate void Effect();
}
