namespace FhrrNative.Tests.Status;

public class AliasTests
{
    private static readonly SspSpace Circle = SspSpace.Random(1, 512, 1).WithLengthScales(0.2).WithPeriods(Math.Tau);

    [Theory]
    [InlineData(6.283, DecodeStatus.Ok)]
    [InlineData(6.28, DecodeStatus.Ok)]
    [InlineData(6.2832, DecodeStatus.Ok)]
    [InlineData(6.5, DecodeStatus.Ambiguous)]
    public void Two_ends_that_are_a_period_apart_are_one_answer(double upper, DecodeStatus expected)
    {
        var decoder = new SspDecoder(Circle, new Bounds((0, upper)));
        Assert.Equal(expected == DecodeStatus.Ambiguous, decoder.HasAliases);
        int count = Enumerable.Range(0, 100)
            .Count(seed => decoder.Decode(Corruption.AddNoise(Circle.Encode(0.0), 0.5, seed)).Status == expected);
        Assert.InRange(count, 98, 100);
    }

    [Theory]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    public void Residue_numbers_have_aliases_only_past_one_period(int excess, bool expected)
    {
        int[] moduli = [991, 997, 1009];
        var random = new Random(1);
        var phases = new double[1024, 1];
        for (int k = 0; k < 1024; k++)
        {
            phases[k, 0] = Math.Tau * Math.IEEERemainder(moduli.Sum(m => (double)random.Next(m) / m), 1);
        }

        var decoder = new SspDecoder(SspSpace.FromPhases(phases), new Bounds((0, (991.0 * 997 * 1009) + excess)));
        Assert.Equal((expected, expected), (decoder.HasAliases, decoder.HighestSideLobe > 0.5));
    }
}
