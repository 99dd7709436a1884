using static System.FormattableString;

namespace FhrrNative.Designing;

/// <summary>Makes a small space that meets an order.</summary>
internal static class Designer
{
    // A multi-scale space that fails its rehearsal grows by this factor.
    private const double Growth = 1.3;

    // An order that cannot be met is eased by this factor at a time, this many times at most.
    private const double Easing = 1.1;
    private const int MostEasings = 10_000;

    // The nearest order is eased once more by this factor, which leaves a rehearsal room to grow.
    private const double Headroom = 1.5;

    // Doubles place a point to about this share of its distance from the origin, once they are multiplied by phases.
    private const double FinestShare = 1e-12;

    /// <exception cref="ArgumentException">The order cannot be met. The message gives the nearest that can.</exception>
    public static (SspSpace Space, Sketch Sketch) Run(Order order, CancellationToken token)
    {
        Sketch? sketch = SketchFor(order);
        while (sketch is not null)
        {
            token.ThrowIfCancellationRequested();
            sketch = Fitted(sketch, order);
            SspSpace space = sketch.Draw(order);
            if (sketch.IsUniform || Rehearsal.Passed(space, order, token))
            {
                return (space, sketch);
            }

            sketch = Sketch.MultiScaleFrom(order, (int)(Growth * sketch.Terms));
        }

        throw new ArgumentException($"No space within the limits meets this order. {Nearest(order)}");
    }

    private static Sketch? SketchFor(Order order) => order.Error >= FinestError(order) ? Sketch.For(order) : null;

    private static double FinestError(Order order) =>
        FinestShare * order.Bounds.Ranges.Max(range => Math.Max(Math.Abs(range.Lower), Math.Abs(range.Upper)));

    /// <summary>Shortens the length scale if the drawn basis is weaker on some axis than its family is.</summary>
    private static Sketch Fitted(Sketch sketch, Order order)
    {
        double error = Forecast.ErrorsOf(sketch.Draw(order), order.Bounds, order.Clutter).Max();
        return sketch with { LengthScale = Sketch.Typable(sketch.LengthScale * Math.Min(order.Error / error, 1)) };
    }

    /// <summary>Eases the error if that is what fails; and otherwise the noise and the items alike.</summary>
    private static string Nearest(Order order)
    {
        Order eased = order;
        Order quiet = order with { Clutter = new(Noise: 0, Items: 1) };
        if (SketchFor(quiet) is null)
        {
            double error = Steps(Math.Max(order.Error, FinestError(order)), Easing)
                .First(each => SketchFor(quiet with { Error = each }) is not null);
            eased = order with { Error = Sketch.Typable(Headroom * error) };
        }

        if (SketchFor(eased) is null || eased == order)
        {
            double share = Steps(1, 1 / Easing).First(each => SketchFor(Scaled(eased, each)) is not null);
            eased = Scaled(eased, share / Headroom);
        }

        (double noise, int items) = eased.Clutter;
        return Invariant($"The nearest that one does has an error of {eased.Error:G3}, noise {noise:G3} and {items} ")
            + (items == 1 ? "item." : "items.");
    }

    private static IEnumerable<double> Steps(double first, double factor) =>
        Enumerable.Range(0, MostEasings).Select(step => first * Math.Pow(factor, step));

    /// <summary>The order with a share of its clutter's variance.</summary>
    private static Order Scaled(Order order, double share)
    {
        double noise = order.Clutter.Noise * Math.Sqrt(share);
        int items = 1 + (int)(share * (order.Clutter.Items - 1));
        return order with { Clutter = new(noise > 0 ? Sketch.Typable(noise) : 0, items) };
    }
}
