using FhrrNative.Spaces;

namespace FhrrNative;

public sealed partial class SspSpace
{
    /// <summary>The mean of the encodings of all points in a box. Times the volume, it is their integral.</summary>
    /// <exception cref="ArgumentException">
    /// The box has neither one range nor one for each axis, or reaches more than 1e15 lobes from the origin.
    /// </exception>
    public FhrrVector EncodeBox(Bounds box)
    {
        ArgumentNullException.ThrowIfNull(box);
        IReadOnlyList<(double Lower, double Upper)> ranges = box.ForAxes(Axes).Ranges;
        CheckPoint([.. ranges.Select(range => Math.Max(-range.Lower, range.Upper))], nameof(box));
        var elements = new ComplexF[Size];
        EncodeBatch([.. ranges.Select(range => (range.Lower + range.Upper) / 2)], elements);

        // A box is a product of intervals, and an interval is a ball of one dimension.
        var angles = new double[Size];
        for (int j = 0; j < Axes; j++)
        {
            double halfWidth = (ranges[j].Upper - ranges[j].Lower) / 2;
            for (int k = 0; k < Size; k++)
            {
                angles[k] = Math.Abs(ScaledPhases[(j * Size) + k]) * halfWidth;
            }

            BallTransform.Multiply(1, angles, elements);
        }

        return FhrrVector.Own(elements);
    }

    /// <summary>The mean of the encodings of all points in a ball. Times the volume, it is their integral.</summary>
    /// <param name="center">The centre of the ball.</param>
    /// <param name="radius">In the units of the coordinates, whatever the length scales. Zero gives the point.</param>
    /// <exception cref="ArgumentException">
    /// The centre is not finite or has the wrong number of axes, or the radius is negative or over 1e15 lobes.
    /// </exception>
    public FhrrVector EncodeBall(IReadOnlyList<double> center, double radius)
    {
        ArgumentNullException.ThrowIfNull(center);
        double[] point = [.. center];
        CheckPoint(point, nameof(center));
        if (!(radius >= 0 && radius < FarthestLobes * LobeWidths.Min()))
        {
            throw new ArgumentOutOfRangeException(nameof(radius), "The radius must be from 0 to 1e15 lobes.");
        }

        var angles = new double[Size];
        for (int k = 0; k < Size; k++)
        {
            double square = 0;
            for (int j = 0; j < Axes; j++)
            {
                double phase = ScaledPhases[(j * Size) + k];
                square += phase * phase;
            }

            angles[k] = Math.Sqrt(square) * radius;
        }

        var elements = new ComplexF[Size];
        EncodeBatch(point, elements);
        BallTransform.Multiply(Axes, angles, elements);
        return FhrrVector.Own(elements);
    }
}
