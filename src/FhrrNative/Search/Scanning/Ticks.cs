namespace FhrrNative.Scanning;

/// <summary>Evenly spaced coordinates on one axis.</summary>
internal readonly record struct Ticks(double Start, double Step, long Count)
{
    /// <summary>From −half to half, with both ends; or the centre alone.</summary>
    public static Ticks Ends(double half, long count) =>
        count > 1 ? new(-half, 2 * half / (count - 1), count) : new(0, 2 * half, 1);

    /// <summary>The centres of equal cells between −half and half.</summary>
    public static Ticks Cells(double half, long count) => new(-half + (half / count), 2 * half / count, count);

    public double At(long index) => Start + (Step * index);
}
