namespace FhrrNative.Tests.Spaces;

public class BasisShapeTests
{
    [Theory]
    [InlineData(1, 64)]
    [InlineData(2, 7)]
    [InlineData(3, 1024)]
    public void A_transposed_basis_is_called_so(int rows, int columns)
    {
        var error = Assert.Throws<ArgumentException>(() => SspSpace.FromPhases(new double[rows, columns]));
        Assert.Contains($"is {rows} x {columns}", error.Message, StringComparison.Ordinal);
        Assert.Contains("transposed", error.Message, StringComparison.Ordinal);
    }
}
