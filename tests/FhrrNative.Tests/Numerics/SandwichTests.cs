using FhrrNative.Numerics;

namespace FhrrNative.Tests.Numerics;

public class SandwichTests
{
    public static TheoryData<int> Orders => [1, 2, 3, 4, 7];

    [Theory]
    [MemberData(nameof(Orders))]
    public void The_diagonal_matches_its_formula(int order)
    {
        var random = new Random(order);
        double[] h = Positive(order, random), b = Positive(order, random), diagonal = new double[order];
        Assert.True(SymmetricMatrix.TrySandwich(h, b, 3, diagonal));

        double[] inverse = SymmetricMatrix.Invert(h, order)!;
        for (int j = 0; j < order; j++)
        {
            double expected = 0;
            for (int i = 0; i < order * order; i++)
            {
                (int k, int l) = Math.DivRem(i, order);
                double ends = inverse[SymmetricMatrix.At(j, k)] * inverse[SymmetricMatrix.At(l, j)];
                expected += 3 * ends * b[SymmetricMatrix.At(k, l)];
            }

            Assert.Equal(expected, diagonal[j], 1e-12 * expected);
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void A_curvature_that_is_not_positive_is_refused(int order)
    {
        double[] b = Positive(order, new(order)), negated = Array.ConvertAll(b, x => -x);
        Assert.False(SymmetricMatrix.TrySandwich(negated, b, 1, new double[order]));
    }

    private static double[] Positive(int order, Random random)
    {
        var matrix = new double[SymmetricMatrix.Length(order)];
        for (int row = 0; row < 4 * order; row++)
        {
            double[] vector = [.. Enumerable.Range(0, order).Select(_ => random.NextDouble() - 0.3)];
            SymmetricMatrix.AddOuterProduct(matrix, vector, 1);
        }

        return matrix;
    }
}
