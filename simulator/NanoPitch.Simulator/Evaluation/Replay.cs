using System.Collections;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// A sequence that is gone through many times. A short one is kept after its first pass; a long one is made anew each
/// time, so that memory does not follow its length.
/// </summary>
internal sealed class Replay<T>(IEnumerable<T> source, int mostKept) : IEnumerable<T>
{
    private List<T>? _kept;
    private bool _isLong;

    public IEnumerator<T> GetEnumerator() => _kept?.GetEnumerator() ?? (_isLong ? source.GetEnumerator() : Keep());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerator<T> Keep()
    {
        List<T>? items = [];
        foreach (T item in source)
        {
            items = items?.Count < mostKept ? items : null;
            items?.Add(item);
            yield return item;
        }

        (_kept, _isLong) = (items, items is null);
    }
}
