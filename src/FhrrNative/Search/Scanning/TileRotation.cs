using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Scanning;

/// <summary>
/// Rotates the complex sums S on a tile to one trial phase θ after another. |S| is not band-limited, so its peaks can
/// hide between nodes. Re(S exp(−iθ)) is, and so is searched as any tile is.
/// </summary>
internal static class TileRotation
{
    /// <summary>Rotates the sums in place, so that the one of greatest modulus is real and positive.</summary>
    public static Extremes Align(Planes sums)
    {
        int node = GreatestModulus(sums);
        var greatest = new Complex(sums.Real[node], sums.Imaginary[node]);
        sums.Multiply(greatest == 0 ? 1 : Complex.Conjugate(greatest) / greatest.Magnitude, sums);
        return ExtremesOf(sums.Real);
    }

    /// <summary>Writes Re(S exp(−i angle)).</summary>
    public static Extremes Rotate(Planes sums, double angle, Span<float> destination)
    {
        (float sin, float cos) = MathF.SinCos((float)angle);
        Span<Vector<float>> re = sums.Real.AsVectors(), im = sums.Imaginary.AsVectors();
        Span<Vector<float>> rotated = destination.AsVectors();
        for (int i = 0; i < rotated.Length; i++)
        {
            rotated[i] = (cos * re[i]) + (sin * im[i]);
        }

        return ExtremesOf(destination);
    }

    private static int GreatestModulus(Planes sums)
    {
        Span<Vector<float>> re = sums.Real.AsVectors(), im = sums.Imaginary.AsVectors();
        (int Node, float Power) greatest = (0, 0);
        for (int i = 0; i < re.Length; i++)
        {
            Vector<float> power = (re[i] * re[i]) + (im[i] * im[i]);
            if (!Vector.GreaterThanAny(power, new(greatest.Power)))
            {
                continue;
            }

            for (int lane = 0; lane < Vector<float>.Count; lane++)
            {
                greatest = power[lane] > greatest.Power ? ((i * Vector<float>.Count) + lane, power[lane]) : greatest;
            }
        }

        return greatest.Node;
    }

    private static Extremes ExtremesOf(Span<float> values)
    {
        Vector<float> lowest = new(values[0]), highest = lowest;
        foreach (Vector<float> some in values.AsVectors())
        {
            lowest = Vector.ConditionalSelect(Vector.LessThan(some, lowest), some, lowest);
            highest = Vector.ConditionalSelect(Vector.GreaterThan(some, highest), some, highest);
        }

        return new(Lowest: -Lanes.Greatest(-lowest), Highest: Lanes.Greatest(highest));
    }
}
