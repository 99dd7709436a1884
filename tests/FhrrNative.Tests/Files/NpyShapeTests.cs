using System.Runtime.InteropServices;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

/// <summary>Arrays of more than two dimensions.</summary>
public class NpyShapeTests
{
    [Theory]
    [InlineData(new[] { 2, 3, 4 }, 0, 4, false)]
    [InlineData(new[] { 2, 3, 4, 5 }, 5, 5, false)]
    [InlineData(new[] { 3, 1, 2, 4 }, 4, 4, false)]
    [InlineData(new[] { 2, 3, 2 }, 2, 2, false)]
    [InlineData(new[] { 2, 3, 1 }, 1, 1, false)]
    [InlineData(new[] { 2, 3, 1 }, 3, 3, false)]
    [InlineData(new[] { 4, 3, 2 }, 3, 3, true)]
    [InlineData(new[] { 2, 4, 3, 2 }, 3, 3, true)]
    public void Rows_come_in_order_from_either_storage(int[] shape, int expected, int columns, bool complex)
    {
        foreach (bool fortran in new[] { false, true })
        {
            byte[] file = Counting(shape, fortran);
            using var reader = ArrayReader.FromStream(new MemoryStream(file), "sample", Expecting(expected));
            Assert.Equal((columns, complex), (reader.Columns, reader.IsComplex));
            Assert.Empty(reader.Warnings);
            AssertCounts(shape, Rows(file, Expecting(expected), piped: true));
        }
    }

    [Theory]
    [InlineData(2100, 1024, 2)]
    [InlineData(3, 1400, 1024)]
    public void Column_order_is_read_beyond_one_block(params int[] shape) =>
        AssertCounts(shape, Rows(Counting(shape, fortran: true), Expecting(1024)));

    [Fact]
    public void Pairs_are_a_guess_unless_a_width_is_expected() =>
        Assert.Equal("ExpectedColumns", Assert.Single(Warnings(Counting([2, 3, 2], false))).Option);

    [Fact]
    public void A_stack_is_no_matrix()
    {
        byte[] file = Counting([2, 3, 4], fortran: false);
        AssertRefused("reshape", () => Rows(file, new() { Transpose = true }));
        AssertRefused("reshape", () => ArrayReader.FromStream(new MemoryStream(file), "sample").ReadMatrix());
    }

    [Fact]
    public void A_huge_stack_in_column_order_is_refused_unread() => AssertRefused(
        "ascontiguousarray", () => Rows(Npy("<f8", "(1000, 1000, 1024)", [], fortran: true), piped: true));

    [Fact]
    public void Lengths_whose_product_overflows_are_refused() =>
        AssertRefused("cut short", () => Rows(Npy("<f8", "(4294967296, 4294967296, 3)", [])));

    private static void AssertCounts(int[] shape, List<double[]> rows) => Assert.True(rows.SelectMany(row => row)
        .SequenceEqual(Enumerable.Range(0, shape.Aggregate((a, b) => a * b)).Select(i => (double)i)));

    /// <summary>NumPy's <c>arange(size).reshape(shape)</c>.</summary>
    private static byte[] Counting(int[] shape, bool fortran)
    {
        int size = shape.Aggregate((a, b) => a * b);
        double[] values = new double[size];
        for (int i = 0; i < size; i++)
        {
            int place = 0, stride = 1, rowStride = size;
            foreach (int length in shape)
            {
                rowStride /= length;
                place += i / rowStride % length * stride;
                stride *= length;
            }

            values[fortran ? place : i] = i;
        }

        return Npy("<f8", $"({string.Join(", ", shape)})", MemoryMarshal.AsBytes(values.AsSpan()), fortran);
    }
}
