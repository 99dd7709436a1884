using FhrrNative.Designing;

namespace FhrrNative;

public sealed partial class SspSpace
{
    /// <summary>
    /// A small space in which one of some stored points decodes as ok 99% of the time, to a given error. It is uniform
    /// where the bounds can be scanned, and otherwise multi-scale. That kind is confirmed by decoding seeded vectors,
    /// which takes seconds. A later release may choose another size, so save the space that you get.
    /// </summary>
    /// <param name="axes">The number of coordinates in a point.</param>
    /// <param name="bounds">Where the points lie.</param>
    /// <param name="error">The RMS error wanted on each axis, in the units of the coordinates.</param>
    /// <param name="noise">The standard deviation of the noise on each real and imaginary part of an element.</param>
    /// <param name="items">How many things one vector holds, each bound to a random key.</param>
    /// <param name="conjugateSymmetric">Mirrors the rows in FFT order, so that the HRR of a point is real.</param>
    /// <param name="seed">Chooses the basis.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An argument is out of range, or no space meets the order. The message then gives the nearest that one does.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static SspSpace Design(
        int axes,
        Bounds bounds,
        double error,
        double noise = 0,
        int items = 1,
        bool conjugateSymmetric = false,
        long seed = 0,
        CancellationToken cancellationToken = default) =>
        Designer.Run(OrderFor(axes, bounds, error, noise, items, conjugateSymmetric, seed), cancellationToken).Space;

    internal static Order OrderFor(
        int axes, Bounds bounds, double error, double noise, int items, bool conjugateSymmetric, long seed)
    {
        ArgumentNullException.ThrowIfNull(bounds);
        CheckShape(axes, Primitives.Limits.MaxSize);
        return error > 0 && double.IsFinite(error)
            ? new(bounds.ForAxes(axes), error, Clutter.Checked(noise, items), conjugateSymmetric, seed)
            : throw new ArgumentOutOfRangeException(nameof(error), "The error must be positive and finite.");
    }
}
