using System.Security.Cryptography;

namespace FhrrNative.Tests.Spaces;

/// <summary>The digests come from docs/internals/seeds.md, implemented apart in Python. They never change.</summary>
public class SeedTests
{
    [Fact]
    public void A_seed_gives_the_same_bits_for_ever()
    {
        Assert.Equal("0AEC781681CEC40D", Digest(SspSpace.Random(2, 100, 7)));
        Assert.Equal("F42A47C5A484FDC1", Digest(SspSpace.Random(2, 100, 7, conjugateSymmetric: true)));
        Assert.Equal("751200B8F7690188", Digest(SspSpace.Gaussian(2, 100, 7)));
        Assert.Equal("641E3C1C8C7957F0", Digest(SspSpace.Radial(2, 100, 7)));
        Assert.Equal("9C96120B4F2157F9", Digest(SspSpace.MultiScale(2, 100, 7)));
        Assert.Equal("BDC9F301799575A0", Digest(SspSpace.MultiScale(3, 100, 7, conjugateSymmetric: true, ratio: 50)));
        Assert.Equal("42E05059F061C2AF", Digest(SspSpace.Hexagonal(2, [1, 2.5], 3, 7)));
        Assert.Equal("7133D3A0479EFD45", Digest(SspSpace.Hexagonal(3, [1, 2.5], 3, 7)));
        Assert.Equal("CB9739AFBFB913FB", Digest(FhrrVector.Random(100, 7)));
        Assert.Equal("7BB829DF4C1E341B", Digest(new Vocabulary(100, 7).Add("square")));
    }

    private static string Digest(SspSpace space) => Digest(space.GetPhases().Cast<double>());

    private static string Digest(FhrrVector vector) =>
        Digest(vector.Span.ToArray().SelectMany(z => new double[] { z.Real, z.Imaginary }));

    private static string Digest(IEnumerable<double> values) =>
        Convert.ToHexString(SHA256.HashData(values.SelectMany(BitConverter.GetBytes).ToArray()))[..16];
}
