using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class OctaveTextTests
{
    private const string Real = "# name: X\n# type: matrix\n# rows: 2\n# columns: 2\n 0 1\n 2 3\n\n\n";
    private const string Column = "# name: Z\n# type: complex matrix\n# rows: 2\n# columns: 1\n (1,2)\n (3,-4)\n\n\n";
    private const string Note = "# name: note\n# type: sq_string\n# elements: 1\n# length: 3\n4 5\n\n\n";

    [Fact]
    public void A_matrix_has_no_header_and_strings_beside_it_are_skipped() =>
        Assert.Equal([[0, 1], [2, 3]], Rows(Note + Real + Note));

    [Fact]
    public void A_column_of_pairs_is_complex()
    {
        using var reader = ArrayReader.FromStream(new MemoryStream([.. Column.Select(c => (byte)c)]), "sample");
        Assert.Equal((1, true), (reader.Columns, reader.IsComplex));
        Assert.Equal([[1, 2, 3, -4]], Rows("(1,2)\n(3,-4)\n", new() { Transpose = true }));
    }

    [Fact]
    public void Two_variables_are_never_joined()
    {
        string longer = Real + string.Concat(Enumerable.Repeat(" 4 5\n", 200));
        AssertRefused("'X' and 'Z'", () => Rows(Real + Column));
        AssertRefused("'X' and 'Z'", () => Rows(longer + Column));
    }

    [Fact]
    public void A_variable_is_chosen_by_name()
    {
        Assert.Equal([[0, 1], [2, 3]], Rows(Real + Column, new() { ArrayName = "X" }));
        Assert.Equal([[1, 2], [3, -4]], Rows(Real + Column, new() { ArrayName = "Z" }));
        AssertRefused("no array 'Y', only 'X', 'Z'", () => Rows(Real + Column, new() { ArrayName = "Y" }));
        AssertRefused("not a .npz file", () => Rows("1.5,2", new() { ArrayName = "X" }));
    }

    [Fact]
    public void The_fields_of_a_struct_are_no_variables()
    {
        const string Struct = "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 3\n" + Note + Column
            + "# name: X\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: scalar\n7\n\n";
        Assert.Equal([[0, 1], [2, 3]], Rows(Struct + Real, new() { ArrayName = "X" }));
        AssertRefused("no array 'Z', only 's', 'X'", () => Rows(Struct + Real, new() { ArrayName = "Z" }));
    }

    [Theory]
    [InlineData("diagonal matrix\n# rows: 2\n# columns: 2\n1\n1\n")]
    [InlineData("double_range\n# base, limit, increment\n0 1 0.25\n")]
    [InlineData("sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 1 0.5\n")]
    [InlineData("int32 matrix\n# ndims: 2\n 1 2\n  5\n  6\n")]
    public void Numbers_that_are_not_the_rows_are_refused(string variable) =>
        AssertRefused("csvwrite", () => Rows($"# name: X\n# type: {variable}"));
}
