namespace FhrrNative;

public sealed partial class SspSpace
{
    /// <summary>The derivative of a point's encoding z along each axis j: i · z[k] · A[k, j] / ℓ[j].</summary>
    /// <exception cref="ArgumentException">The point is not finite, or has the wrong number of axes.</exception>
    public IReadOnlyList<FhrrVector> Gradient(params ReadOnlySpan<double> point)
    {
        var all = new ComplexF[Axes * Size];
        GradientInto(point, all);
        return [.. all.Chunk(Size).Select(FhrrVector.Own)];
    }

    /// <summary>Writes the vectors of <see cref="Gradient"/> one after another, without allocating.</summary>
    /// <exception cref="ArgumentException">The point is not finite, or a length is wrong.</exception>
    public void GradientInto(ReadOnlySpan<double> point, Span<ComplexF> destination)
    {
        CheckPoint(point, nameof(point));
        if (destination.Length != Axes * Size)
        {
            throw new ArgumentException(
                $"The gradient has {Axes * Size} elements, but there is room for {destination.Length}.",
                nameof(destination));
        }

        // The encoding lies where the first axis goes, so that axis is written last.
        EncodeBatch(point, destination[..Size]);
        for (int j = Axes - 1; j >= 0; j--)
        {
            for (int k = 0, at = j * Size; k < Size; k++, at++)
            {
                (float re, float im) = destination[k];
                destination[at] = new((float)(-im * ScaledPhases[at]), (float)(re * ScaledPhases[at]));
            }
        }
    }
}
