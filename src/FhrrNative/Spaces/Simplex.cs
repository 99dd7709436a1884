using FhrrNative.Numerics;

namespace FhrrNative.Spaces;

/// <summary>The directions of a hexagonal basis: the corners of a regular simplex, turned several ways.</summary>
internal static class Simplex
{
    /// <summary>The axes + 1 unit vectors of each rotation in turn. The first rotation is the identity.</summary>
    public static IEnumerable<double[]> Directions(int axes, int rotations, long seed)
    {
        double[][] corners = [.. Enumerable.Range(0, axes + 1).Select(corner => Corner(axes, corner))];
        var draws = RandomDraws.For(DrawPurpose.Rotation, seed);
        for (int r = 0; r < rotations; r++)
        {
            // With their negatives, a triangle's corners repeat every 60°.
            double[][]? rotation = r == 0 ? null
                : axes == 2 ? PlaneRotation(Math.PI / 3 * r / rotations)
                : RandomRotation(axes, draws);
            foreach (double[] corner in corners)
            {
                yield return rotation is null ? corner : [.. rotation.Select(row => PortableMath.Dot(row, corner))];
            }
        }
    }

    // A column of the Helmert matrix, whose rows are orthonormal and sum to zero.
    private static double[] Corner(int axes, int corner) => PortableMath.WithLength(
        [.. Enumerable.Range(1, axes).Select(m => (corner < m ? 1 : corner == m ? -m : 0) / Math.Sqrt(m * (m + 1)))],
        1);

    private static double[][] PlaneRotation(double angle)
    {
        (double sin, double cos) = PortableMath.SinCos(angle);
        return [[cos, -sin], [sin, cos]];
    }

    // Gram-Schmidt on Gaussian rows.
    private static double[][] RandomRotation(int axes, RandomDraws draws)
    {
        var rows = new double[axes][];
        for (int i = 0; i < axes; i++)
        {
            double[] row = draws.Gaussians(axes);
            foreach (double[] earlier in rows.AsSpan(0, i))
            {
                double along = PortableMath.Dot(row, earlier);
                row = [.. row.Zip(earlier, (value, unit) => value - (along * unit))];
            }

            rows[i] = PortableMath.WithLength(row, 1);
        }

        return rows;
    }
}
