namespace FhrrNative.Spaces;

/// <summary>
/// Finds an axis vector that is a product of whole powers of others. Its angles wrap round, so the rank of the phases
/// does not show it.
/// </summary>
internal static class AxisRelations
{
    // Of one other axis, and of each of two. Higher powers put the alias beyond most bounds.
    private const int MostPowerOfOne = 16, MostPowerOfTwo = 4;

    // Angles agree to this share of the axis's largest, which allows for a vector saved to four decimals.
    private const double Tolerance = 0.03;

    // With fewer elements, unrelated angles could agree by chance.
    private const int FewestElements = 24;

    /// <param name="angles">A row for each element, and a column for each axis.</param>
    /// <returns>The relation in words, or null if there is none.</returns>
    public static string? Find(double[,] angles)
    {
        int axes = angles.GetLength(0) >= FewestElements ? angles.GetLength(1) : 0;
        IEnumerable<string> relations =
            from axis in Enumerable.Range(0, axes)
            let allowed = Tolerance * Enumerable.Range(0, angles.GetLength(0)).Max(k => Math.Abs(angles[k, axis]))
            from factors in Products([.. Enumerable.Range(0, axes).Where(other => other != axis)])
            where IsProduct(angles, axis, factors, allowed)
            select $"Axis vector {axis} is "
                + string.Join(" times ", factors.Select(each => $"vector {each.Axis} to the power {each.Power}"));
        return relations.FirstOrDefault();
    }

    private static IEnumerable<(int Axis, int Power)[]> Products(int[] others)
    {
        static IEnumerable<int> Powers(int most) => Enumerable.Range(-most, (2 * most) + 1).Where(power => power != 0);
        var ofOne = from axis in others from power in Powers(MostPowerOfOne) select new[] { (axis, power) };
        var ofTwo =
            from first in others
            from second in others
            where first < second
            from power in Powers(MostPowerOfTwo)
            from otherPower in Powers(MostPowerOfTwo)
            select new[] { (first, power), (second, otherPower) };
        return ofOne.Concat(ofTwo);
    }

    private static bool IsProduct(double[,] angles, int axis, (int Axis, int Power)[] factors, double allowed)
    {
        for (int k = 0; k < angles.GetLength(0); k++)
        {
            double difference = angles[k, axis];
            foreach ((int other, int power) in factors)
            {
                difference -= power * angles[k, other];
            }

            if (Math.Abs(Math.IEEERemainder(difference, Math.Tau)) > allowed)
            {
                return false;
            }
        }

        return true;
    }
}
