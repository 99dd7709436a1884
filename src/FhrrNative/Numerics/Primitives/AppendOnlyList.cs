using System.Collections;

namespace FhrrNative.Primitives;

/// <summary>A list that any threads may read, without a lock, while one at a time adds to it.</summary>
internal sealed class AppendOnlyList<T> : IReadOnlyList<T>
{
    // The count is written last and read first, so the array that is read after it holds at least that many items.
    private volatile T[] items = [];
    private volatile int count;

    public int Count => count;

    public T this[int index] => (uint)index < count
        ? items[index]
        : throw new ArgumentOutOfRangeException(nameof(index));

    public void Add(T item)
    {
        if (count == items.Length)
        {
            var larger = new T[(2 * count) + 1];
            items.CopyTo(larger, 0);
            items = larger;
        }

        items[count] = item;
        count++;
    }

    /// <summary>The first items, as many as <see cref="Count"/> has been seen to be. They never change.</summary>
    public ArraySegment<T> Prefix(int length) => new(items, 0, length);

    /// <summary>Enumerates the items that there are now.</summary>
    public IEnumerator<T> GetEnumerator() => Prefix(count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
